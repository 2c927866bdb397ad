"""One installed copy of the last commit, in a temporary folder that all tests share."""
import atexit
import os
import subprocess
import tempfile
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
temporary = tempfile.TemporaryDirectory()
atexit.register(temporary.cleanup)
folder = Path(temporary.name)


def shell(command, stdin="", prefix="prefix"):
    paths = {"PKG_CONFIG_PATH": f"{folder}/{prefix}/lib/pkgconfig", "LD_LIBRARY_PATH": f"{folder}/{prefix}/lib"}
    done = subprocess.run(command, shell=True, cwd=folder, env={**os.environ, **paths}, input=stdin, text=True,
                          capture_output=True, timeout=600)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@cache
def install():
    shell(f"git init -q source && git -C source fetch -q --update-shallow '{ROOT}' HEAD && "
          "git -C source checkout -q -b tested FETCH_HEAD")
    shell("meson setup dist source && meson dist -C dist --no-tests --formats gztar && tar -xf dist/meson-dist/*.tar.gz")
    shell(f"CC=clang meson setup plain approxmatch-* --prefix '{folder}/prefix' --libdir lib -Doptimization=0 "
          "-Dwerror=true -Dauto_features=disabled && meson install -C plain && rm -r plain approxmatch-*")
