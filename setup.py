"""Compiles the modules that have a .pxd. Everything else about the build is in pyproject.toml."""

import os
import re
import runpy
import shutil
import sys
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


def restore_link(folder: str) -> None:
    """Without symbolic links, git checks each one out as a small file."""
    link = Path("exactsweep", folder)
    if link.is_file():
        link.unlink()
        try:
            link.symlink_to(Path("..", folder), target_is_directory=True)
        except OSError:
            if sys.platform == "win32":
                import _winapi

                _winapi.CreateJunction(os.path.abspath(folder), os.path.abspath(link))
            else:
                shutil.copytree(folder, link)


for folder in ("kernel", "degeneracy", "sweeps"):
    restore_link(folder)

# The error bounds assume one rounding for each written operation. These come after the user's
# CFLAGS, and so overrule them.
STRICT_FLOATS = {"msvc": ["/fp:strict"], "unix": ["-ffp-contract=off", "-fno-fast-math"]}
# These are taken out instead. When linking, several of them add code that changes the processor's
# arithmetic for the whole program on import, whatever flags follow.
LOOSE_FLOATS = re.compile(
    r"-Ofast|-ffast-math|-ffp-model=.*|-mdaz-ftz|-mpc\d+|-mfpmath=.*387.*"
    r"|-f(unsafe-math-optimizations|associative-math|reciprocal-math|finite-math-only"
    r"|single-precision-constant)"
)
SPEED = {
    "msvc": [],
    "unix": [
        "-O2",
        "-g0",
        "-pipe",
        "-fno-math-errno",
        "-fno-tree-vectorize",
        "-fvisibility=hidden",
        "-w",
        "-DCYTHON_USE_PYLONG_INTERNALS=0",  # much code, for conversions that no hot loop makes
    ],
}
# These call their own operations all the time, on numbers that do not fit in registers.
OWN_FLAGS = {
    f"exactsweep.kernel.arithmetic.{name}": {"msvc": [], "unix": ["-O3", "-finline-limit=1000"]}
    for name in ("balls", "wide_filters")
}
OWN_FLAGS["exactsweep.mesh.insertion"] = OWN_FLAGS["exactsweep.kernel.arithmetic.balls"]
# This one takes each step over a block of rows.
OWN_FLAGS["exactsweep.kernel.formulas.filters"] = {"unix": ["-O3", "-ftree-vectorize"]}
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; the C types are in the .pxd
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "cpow": True,
    "auto_pickle": False,
    "binding": False,
    "embedsignature": True,
    "embedsignature.format": "clinic",  # which `inspect` and `help` read
    "emit_code_comments": False,
}
FROM_THE_USER = {name: os.environ.get(name) for name in ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS")}
RECIPE = repr(
    (Cython.__version__, FROM_THE_USER, STRICT_FLOATS, LOOSE_FLOATS, SPEED, OWN_FLAGS, DIRECTIVES)
).encode()

LOADER = runpy.run_path("exactsweep/_compiled/__init__.py")
MODULES = {name: module for module, name in LOADER["build_names"](RECIPE).items()}


class BuildHotModules(build_ext):
    """Translates and compiles only the modules whose digest has no file yet."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def get_export_symbols(self, ext: Extension) -> list[str]:
        return []  # the init function is named for the module, not for the file

    def run(self) -> None:
        super().run()
        in_place = self.inplace or self.editable_mode
        folder = LOADER["FOLDER"] if in_place else Path(self.build_lib, "exactsweep", "_compiled")
        folder.mkdir(parents=True, exist_ok=True)
        (folder / LOADER["RECIPE"].name).write_bytes(RECIPE)

    def build_extensions(self) -> None:
        family = "msvc" if self.compiler.compiler_type == "msvc" else "unix"
        for tool in ("compiler_so", "linker_so") if family == "unix" else ():
            words = getattr(self.compiler, tool)
            words[:] = [word for word in words if not LOOSE_FLOATS.fullmatch(word)]
        pending = self.pending()
        if pending and family == "unix" and not shutil.which(self.compiler.compiler_so[0]):
            print("exactsweep: there is no C compiler, so it will run interpreted", file=sys.stderr)
            return
        if pending:
            print(f"exactsweep: compiling {len(pending)} modules", file=sys.stderr)
        for translated in cythonize(
            [Extension(module, ext.sources) for module, ext in pending.items()],
            build_dir="build/c",
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=LOADER["SHARED"],
            force=True,
            quiet=True,
            nthreads=os.cpu_count() if sys.platform == "linux" else 0,
        ):
            ext = pending[translated.name]
            ext.sources = translated.sources
            ext.extra_compile_args = STRICT_FLOATS[family] + SPEED[family]
            ext.extra_compile_args += OWN_FLAGS.get(translated.name, {}).get(family, [])
        super().build_extensions()

    def pending(self) -> dict[str, Extension]:
        """Delete stale files, take over fresh ones, and return what is left to build."""
        built = Path(self.build_lib, "exactsweep", "_compiled")
        for file in [*built.glob("*_*.*"), *LOADER["FOLDER"].glob("*_*.*")]:
            if file.suffix in (".so", ".pyd") and file.name.split(".")[0] not in MODULES:
                file.unlink()
        pending = {}
        for ext in self.extensions:
            file = Path(self.get_ext_fullpath(ext.name))
            if (LOADER["FOLDER"] / file.name).exists():
                file.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(LOADER["FOLDER"] / file.name, file)
            elif not file.exists():
                pending[MODULES[ext.name.rpartition(".")[2]]] = ext
        return pending

    def build_extension(self, ext: Extension) -> None:
        if ext.extra_compile_args:
            super().build_extension(ext)


def sources(module: str) -> list[str]:
    return [] if module == LOADER["SHARED"] else [os.path.relpath(LOADER["source_of"](module))]


setup(
    ext_modules=[
        # Optional: without a compiler the install goes on, and runs interpreted.
        Extension(f"exactsweep._compiled.{name}", sources(module), optional=True)
        for name, module in MODULES.items()
    ],
    cmdclass={"build_ext": BuildHotModules},
)
