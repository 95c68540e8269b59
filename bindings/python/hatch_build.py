"""Builds the library with Cargo and puts it into the wheel."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PROJECT = Path(__file__).resolve().parents[2]


def build_library() -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building rootiso needs Rust 1.89 or later: install it with rustup")
    # The features are those of `make build`, so that a checkout's own build is reused.
    command = [cargo, "build", "--release", "--lib", "--message-format=json-render-diagnostics"]
    build = subprocess.run(command, cwd=PROJECT, stdout=subprocess.PIPE, text=True)
    if build.returncode != 0:
        raise RuntimeError("Cargo failed: it needs a C compiler, and libgmp-dev or gmp-devel")
    messages = map(json.loads, build.stdout.splitlines())
    files = (Path(name) for message in messages for name in message.get("filenames", ()))
    return next(file for file in files if file.name in ("librootiso.so", "librootiso.dylib"))


class LibraryHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name != "wheel" or version != "standard":
            raise RuntimeError("rootiso builds as a wheel only: use `pip install` or `pip wheel`")
        built = os.environ.get("ROOTISO_LIBRARY")
        library = Path(built).resolve(strict=True) if built else build_library()
        build_data["force_include"][str(library)] = "rootiso/librootiso.so"
        for name in ("COPYING", "COPYING.LESSER"):
            build_data["extra_metadata"][str(PROJECT / name)] = name
        # The library does not link to Python, so one wheel serves every version of it.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
