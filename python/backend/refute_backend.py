"""Builds the wheel with maturin, after putting the `refute` binary among its scripts.

maturin packs a module or a binary, but not both. A launcher written in Python would not do: it
starts many times slower, and a batch starts its own executable again.
"""

import argparse
import json
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import maturin

Settings = Mapping[str, str | list[str]] | None


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with _scripts_folder() as scripts:
        shutil.copy(_build_command(config_settings), scripts)
        return maturin.build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    with _scripts_folder() as scripts:
        shutil.copy(_build_command(config_settings), scripts)
        return maturin.build_editable(wheel_directory, config_settings, metadata_directory)


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    with _scripts_folder():
        return maturin.build_sdist(sdist_directory, config_settings)


@contextmanager
def _scripts_folder() -> Iterator[Path]:
    """Lasts for one build, so that no later wheel can get a stale command."""
    data = Path(maturin.get_config()["data"])
    (data / "scripts").mkdir(parents=True, exist_ok=True)
    try:
        yield data / "scripts"
    finally:
        shutil.rmtree(data)


def _build_command(settings: Settings) -> str:
    """Builds the binary with the profile and the target that maturin is given, and finds it."""
    if not shutil.which("cargo"):
        raise SystemExit("Building refute needs Rust, and cargo is not on the PATH.")
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    parser.add_argument("--profile", default="release")
    parser.add_argument("--target")
    parser.add_argument("--target-dir")
    shared, _ = parser.parse_known_args(maturin.get_maturin_pep517_args(settings))

    command = ["cargo", "build", "--locked", "--bin=refute", "--package=refute"]
    # With the module's features, the crates that both need are compiled once.
    command += ["--package=refute-python", "--features=refute-python/extension"]
    command += ["--message-format=json-render-diagnostics"]
    command += [f"--{name.replace('_', '-')}={it}" for name, it in vars(shared).items() if it]
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    messages = map(json.loads, output.splitlines())
    return str(next(message["executable"] for message in messages if message.get("executable")))
