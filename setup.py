"""Compiles the modules that have a .pxd. Everything else about the build is in pyproject.toml."""

import os
import runpy
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

for folder in ("kernel", "degeneracy", "sweeps"):
    if not Path("exactsweep", folder).is_dir():
        sys.exit(
            f"exactsweep/{folder} should be a symbolic link to ../{folder}, and is not. "
            "Clone again with `git clone -c core.symlinks=true` (on Windows, in Developer Mode)."
        )

LOADER = runpy.run_path("exactsweep/_compiled/__init__.py")
MODULES = {name: module for module, name in LOADER["build_names"]().items()}

# The error bounds assume one rounding for each written operation. These come after the user's
# CFLAGS, and so overrule them.
STRICT_FLOATS = {"msvc": ["/fp:strict"], "unix": ["-ffp-contract=off", "-fno-fast-math"]}
SPEED = {
    "msvc": [],
    "unix": [
        "-O2",
        "-g0",
        "-fno-math-errno",
        "-fno-tree-vectorize",
        "-fvisibility=hidden",
        "-w",
    ],
}
# Ball operations call each other all the time, and a ball does not fit in registers.
INLINED = {"exactsweep.kernel.balls": {"msvc": [], "unix": ["-O3", "-finline-limit=1000"]}}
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
}


class BuildHotModules(build_ext):
    """Translates and compiles only the modules whose digest has no file yet."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def get_export_symbols(self, ext: Extension) -> list[str]:
        return []  # the init function is named for the module, not for the file

    def build_extensions(self) -> None:
        built = Path(self.build_lib, "exactsweep", "_compiled")
        for file in [*built.glob("*_*.*"), *LOADER["FOLDER"].glob("*_*.*")]:
            if file.suffix in (".so", ".pyd") and file.name.split(".")[0] not in MODULES:
                file.unlink()
        family = "msvc" if self.compiler.compiler_type == "msvc" else "unix"
        pending = {}
        for ext in self.extensions:
            file = Path(self.get_ext_fullpath(ext.name))
            if (LOADER["FOLDER"] / file.name).exists():
                file.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(LOADER["FOLDER"] / file.name, file)
            elif not file.exists():
                pending[MODULES[ext.name.rpartition(".")[2]]] = ext
        for translated in cythonize(
            [Extension(module, ext.sources) for module, ext in pending.items()],
            build_dir="build/c",
            compiler_directives=DIRECTIVES,
            force=True,
            nthreads=os.cpu_count() if sys.platform == "linux" else 0,
        ):
            ext = pending[translated.name]
            ext.sources = translated.sources
            ext.extra_compile_args = STRICT_FLOATS[family] + SPEED[family]
            ext.extra_compile_args += INLINED.get(translated.name, {}).get(family, [])
        super().build_extensions()

    def build_extension(self, ext: Extension) -> None:
        if ext.extra_compile_args:
            super().build_extension(ext)


setup(
    ext_modules=[
        # Optional: without a compiler the install goes on, and runs interpreted.
        Extension(f"exactsweep._compiled.{name}", [module.replace(".", "/") + ".py"], optional=True)
        for name, module in MODULES.items()
    ],
    cmdclass={"build_ext": BuildHotModules},
)
