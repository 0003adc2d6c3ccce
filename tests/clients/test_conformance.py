"""Jupyter's own test suite for kernels, which also validates each message against the protocol."""

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "hypexp"
    language_name = "mathematica"
    file_extension = ".m"

    code_hello_world = 'Print["hello, world"]'
    code_stderr = "$HPLNoSuchSetting = True;"
    code_generate_error = "1/0"
    code_inspect_sample = "HypExp"
    code_execute_result = (
        {"code": "1 + 2 + 3", "result": "6"},
        {"code": "x/2", "result": "x/2"},
    )
    completion_samples = (
        {"text": "HypExpAdd", "matches": {"HypExpAddToLib"}},
        {"text": ":qu", "matches": {":quit"}},
    )
    complete_code_samples = ("1", "f[x_] := x^2", ":help")
    incomplete_code_samples = ("f[1,", "(* note", "a +")
    invalid_code_samples = ("f[1)", "2 +* 3")
    code_history_pattern = "1 + ?*"
    supported_history_operations = ("tail", "range", "search")
