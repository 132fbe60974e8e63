"""Runs the GoogleTest programs as part of the lit suite."""

import os

import lit.formats

config.name = "Swathe-Unit"
config.test_format = lit.formats.GoogleTest(".", "Tests")
config.test_exec_root = os.path.join(lit_config.params["build"], "test", "Unit")
config.test_source_root = config.test_exec_root
os.makedirs(config.test_exec_root, exist_ok=True)
