import importlib
import platform
import sys
from pathlib import Path

import exactsweep as xs
from exactsweep._compiled import activate

NAMES = sorted(
    path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
)


def main(chosen: list[str]) -> None:
    if unknown := set(chosen) - set(NAMES):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are: {', '.join(NAMES)}")
    print(f"exactsweep {xs.__version__} ({activate()}), Python {platform.python_version()}")
    for name in chosen or NAMES:
        print(f"\n## {name}\n", flush=True)
        importlib.import_module(f"benchmarks.bench_{name}").run()


if __name__ == "__main__":
    main(sys.argv[1:])
