"""`make machines`: the quick tests on other Pythons, compilers, versions and processors.

Each run has a clone of the last commit to itself. It needs micromamba and clang, and for arm64
Debian's version of Python, qemu-user, gcc-aarch64-linux-gnu and libc6-dev-arm64-cross.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]
NEEDED = [*PROJECT["dependencies"], *EXTRAS["testing"], *EXTRAS["plot"], *EXTRAS["symbolic"]]
NEEDED += [*EXTRAS["geo"], "scipy"]
QUICK = ["-q", "-m", "not once and not long", "--tb=short"]
FOLDERS = "kernel", "sweeps", "meshes", "metrics", "diagram", "weights", "segments", "polygons"


def run(*words, **settings):
    subprocess.run(words, check=True, env=os.environ | settings)


def conda(*packages):
    prefix = Path("../env").resolve()
    run(
        "micromamba",
        "create",
        "-qy",
        "-p",
        prefix,
        "--override-channels",
        "-c",
        "conda-forge",
        *packages,
    )
    return prefix


def check(*python, flags=("-n", "auto"), folders=FOLDERS):
    if folders == FOLDERS:  # these go deep into matplotlib, whose versions differ
        run(*python, "-m", "pytest", "-q", "tests/pictures/test_for_papers.py")
    run(*python, "-VV")
    run(*python, "tests/project/wheel_check.py", PYTHONPATH=".")
    run(*python, "-m", "pytest", *QUICK, *flags, *(f"tests/{each}" for each in folders))


def newest():
    python = conda("python", "pip") / "bin/python"
    run(python, "-m", "pip", "install", "-q", "-e", ".", "pytest-xdist", *NEEDED, CC="clang")
    check(python)


def oldest():
    python = conda(PROJECT["requires-python"].replace(">=", "python="), "pip") / "bin/python"
    pinned = [each.replace(">=", "==") for each in NEEDED]
    run(python, "-m", "pip", "install", "-q", "-e", ".", "pytest-xdist", *pinned)
    check(python)


def debian_for_arm64(*packages):
    """Unpack them, with all that they need, into a folder of their own."""
    state, root = Path("../apt").resolve(), Path("../root").resolve()
    for name in ("lists", "archives"):
        (state / name / "partial").mkdir(parents=True)
    (state / "status").touch()
    settings = ["APT::Architecture=arm64", "APT::Architectures=arm64", f"Dir::Cache={state}"]
    settings += [f"Dir::State={state}", f"Dir::State::status={state}/status"]
    apt = ["apt-get", "-qq", *(f"-o{each}" for each in settings)]
    run(*apt, "update")
    run(*apt, "install", "--download-only", "--no-install-recommends", *packages)
    for path in state.glob("archives/*.deb"):
        run("dpkg", "-x", path, root)
    return root


def arm64():
    """The modules are cross-compiled, which is far quicker than an emulated compiler."""
    version = "{}.{}".format(*sys.version_info)
    root = debian_for_arm64(f"python{version}", f"libpython{version}-dev", "libstdc++6")
    platforms = [f"--platform=manylinux{each}_aarch64" for each in ("2014", "_2_28")]
    target = f"--target={root}/usr/lib/python3/dist-packages"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        target,
        *platforms,
        "--only-binary=:all:",
        *NEEDED,
    )
    run(
        *(sys.executable, "setup.py", "-q", "build_ext", "--inplace"),
        CC="aarch64-linux-gnu-gcc",
        CPPFLAGS=f"-I{root}/usr/include/python{version} -idirafter {root}/usr/include",
        SETUPTOOLS_EXT_SUFFIX=f".cpython-{version.replace('.', '')}-aarch64-linux-gnu.so",
    )
    # The emulated Python cannot start another, so the tests run in one process.
    python = "qemu-aarch64", "-L", root, root / f"usr/bin/python{version}"
    check(*python, flags=(), folders=FOLDERS[:3])


MACHINES = {each.__name__: each for each in (newest, oldest, arm64)}

if __name__ == "__main__":
    for name in sys.argv[1:] or MACHINES:
        with tempfile.TemporaryDirectory() as scratch:
            run("git", "clone", "-q", ROOT, clone := Path(scratch, "clone"))
            os.chdir(clone)
            MACHINES[name]()
            os.chdir(ROOT)
