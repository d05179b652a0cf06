"""`make package`: each way to install runs the README's example, far from the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLE = r"""
import doctest, re, sys
import exactsweep
assert exactsweep.__file__.startswith(sys.prefix), exactsweep.__file__
block = re.search(r"(?s)```pycon\n(.*?)```", open("README.md", encoding="utf-8").read())[1]
test = doctest.DocTestParser().get_doctest(block, {}, "README", None, None)
failed, tried = doctest.DocTestRunner().run(test)
sys.exit(failed or not tried)
"""


def run(*words, **options):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def install_and_try(package, folder, mode, **environment):
    print(f"installing {package.name}, to run {mode}", flush=True)
    venv.create(folder / mode, with_pip=True)
    scripts = folder / mode / "bin"
    install = [scripts / "pip", "install", "-q", "--no-cache-dir", package]
    run(*install, env=os.environ | environment, stderr=subprocess.STDOUT)
    if f"({mode})" not in (version := run(scripts / "exactsweep", "--version", cwd=folder)):
        sys.exit(f"expected it to run {mode}, but it says: {version}")
    run(scripts / "python", "-c", EXAMPLE, cwd=folder)
    if not run(scripts / "exactsweep", "delaunay", "degenerate.csv", cwd=folder):
        sys.exit("the command printed no triangle")


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name in ("README.md", "examples/degenerate.csv"):
            shutil.copy(ROOT / name, folder)
        print("building the sdist of a clone with no links, and from it the wheel", flush=True)
        run("git", "-c", "core.symlinks=false", "clone", "-q", ROOT, clone := folder / "clone")
        assert (clone / "exactsweep/kernel").is_file()
        run(sys.executable, "-m", "build", "--outdir", folder, clone, stderr=subprocess.STDOUT)
        install_and_try(next(folder.glob("*.whl")), folder, "compiled")
        install_and_try(next(folder.glob("*.tar.gz")), folder, "interpreted", CC="no-compiler")
    print("both run the README's example")


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"{error.stdout}\n{error}")
