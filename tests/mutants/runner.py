"""Judges each source in a forked process, on a temporary copy of the package.

This process never imports exactsweep, so each child meets its own copy afresh.
"""

import compileall
import gc
import importlib
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import traceback
from multiprocessing.connection import wait
from pathlib import Path
from py_compile import PycInvalidationMode

import pytest

from .edits import source_of
from .targets import PACKAGE, ROOT, TARGETS, path_of

BY_PROOFS, BY_TESTS, PASSED = "killed by proofs", "killed by tests", "passed"
SECONDS = 60  # of processor time, so that a busy machine changes no verdict
SLOW_IMPORTS = ("gmpy2", "hypothesis", "numpy", "sympy", "sympy.tensor.tensor", "tqdm")


class Failures:
    """A pytest plug-in that tells a failed test from a failure to run one."""

    def __init__(self):
        self.seen = False

    def pytest_exception_interact(self, call):
        self.seen |= call.when == "call" and not call.excinfo.errisinstance(MemoryError)


def fails_a_proof(module, name):
    from proofs.registry import COVERED, all_proofs, shipped

    proofs = all_proofs()
    # A constant, or the unedited module, concerns every proof about the module.
    names = COVERED.get(f"{module}.{name}", [])
    if not name.islower():
        names = [each for key in COVERED if key.startswith(f"{module}.") for each in COVERED[key]]
    for proof in [proofs[each] for each in dict.fromkeys(names)]:
        try:
            proof(shipped)
        except MemoryError:
            raise
        except Exception:  # code that a proof cannot even follow fails `make proofs` as well
            return True
    return False


def judge(folder, module, name):
    sys.path.insert(0, str(folder))
    try:
        import exactsweep
    except MemoryError:
        raise
    except Exception:  # formulas are traced on import, and then every test fails
        return BY_TESTS

    if not Path(exactsweep.__file__).is_relative_to(folder):
        raise ImportError(f"{exactsweep.__file__} is not the edited copy")
    if fails_a_proof(module, name):
        return BY_PROOFS
    failures = Failures()
    options = ["-x", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:terminal"]
    status = pytest.main([*options, str(ROOT / TARGETS[module].tests)], [failures])
    if status == pytest.ExitCode.TESTS_FAILED and failures.seen:
        return BY_TESTS
    return PASSED if status == pytest.ExitCode.OK else f"pytest ended with {status!r}"


def _child(answer, judge, seconds, *arguments):
    signal.setitimer(signal.ITIMER_PROF, seconds)  # its signal ends the process
    try:
        answer.send(judge(*arguments))
    except Exception:
        answer.send(traceback.format_exc())


def _outcome(process, answer):
    try:
        return answer.recv()
    except EOFError:
        process.join()
        timed_out = process.exitcode == -signal.SIGPROF
        return "timed out" if timed_out else f"crashed with status {process.exitcode}"
    finally:
        process.join()
        answer.close()


def _copies(scratch, count):
    folders = [scratch / str(number) for number in range(count)]
    for folder in folders:
        ignored = shutil.ignore_patterns("*.so", "*.c", "__pycache__")
        shutil.copytree(PACKAGE, folder / PACKAGE.name, ignore=ignored)
        # By its time stamp alone, cached code could pass for that of a quick edit.
        compileall.compile_dir(folder, quiet=1, invalidation_mode=PycInvalidationMode.CHECKED_HASH)
    return folders


def prepare():
    """Do once what every child would repeat."""
    os.environ.update(EXACTSWEEP_INTERPRETED="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # threads and forks do not mix
    for name in SLOW_IMPORTS:
        importlib.import_module(name)
    gc.freeze()


def outcomes(jobs, workers, judge=judge, seconds=SECONDS):
    """Yield each job's label and outcome. A job is a label, a module, a name in it and its source.

    Any outcome but BY_PROOFS, BY_TESTS and PASSED says why there is no verdict.
    """
    context, running = multiprocessing.get_context("fork"), {}

    def finished():
        for answer in wait(list(running)):
            label, module, folder, process = running.pop(answer)
            outcome = _outcome(process, answer)
            write(folder, module, source_of(module))
            free.append(folder)
            yield label, outcome

    def write(folder, module, source):
        (folder / PACKAGE.name / path_of(module)).write_text(source, encoding="utf-8")

    with tempfile.TemporaryDirectory() as scratch:
        free = _copies(Path(scratch).resolve(), workers)
        for label, module, name, source in jobs:
            if not free:
                yield from finished()
            folder = free.pop()
            write(folder, module, source)
            answer, sender = context.Pipe(duplex=False)
            arguments = sender, judge, seconds, folder, module, name
            process = context.Process(target=_child, args=arguments, daemon=True)
            process.start()
            sender.close()
            running[answer] = label, module, folder, process
        while running:
            yield from finished()
