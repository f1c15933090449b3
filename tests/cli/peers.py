"""Runs scripts in other systems."""

import pathlib
import shutil
import subprocess
import tempfile
import unittest


def needs(program):
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


def run_script(program, script, name="script"):
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, name)
        path.write_text(script)
        done = subprocess.run([*program, path], stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              timeout=300, check=False, cwd=folder)
    return done.stdout + done.stderr


def singular(script):
    return run_script(["Singular", "-q", "--no-rc"], script + "\nquit;\n")


def macaulay2(script):
    return run_script(["M2", "--script"], script)


def gap(script):
    return run_script(["gap", "-q", "-b", "-r", "-A", "--quitonbreak"], script + '\nPrint("\\n"); QUIT;\n').removesuffix("\n")


def sage(script):
    return run_script(["sage"], script, "script.sage")
