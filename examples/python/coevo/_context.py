"""Options as keywords, and one call of the library with its log, progress and signals."""

from __future__ import annotations

import contextlib
import ctypes
import difflib
import functools
import importlib
import itertools
import logging
import os
import re
import signal
import threading
from typing import Any, Callable, Iterator, Mapping

import numpy as np

from ._errors import BY_STATUS, Error
from ._library import Handle, decode, invoke

Options = Mapping[str, Any]
Progress = Callable[[str, float], object]

_logger = logging.getLogger("coevo")
_LOG_FUNCTION = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int32, ctypes.c_char_p)
_PROGRESS_FUNCTION = ctypes.CFUNCTYPE(
    ctypes.c_int32, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_double
)
_STOPPING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGALRM)

# Each keyword's name in the library.
_NAMES: dict[str, str] = {
    name.replace("-", "_"): name
    for name in itertools.takewhile(
        bool, (invoke("coevo_option_name", index) for index in itertools.count())
    )
}


def _option_name(keyword: str) -> str:
    if keyword not in _NAMES:
        close = difflib.get_close_matches(keyword, _NAMES, 1)
        hint = f"did you mean {close[0]}?" if close else "coevo.options() lists them"
        raise TypeError(f"there is no option {keyword}; {hint}")
    return _NAMES[keyword]


def _option_text(value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, (list, tuple, np.ndarray)):
        return ",".join(map(_option_text, value))
    if isinstance(value, (bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, (str, int, float, np.number)):
        return str(value)
    raise TypeError(f"an option is a number, a string or a path, not {type(value).__name__}")


def _in_python_words(message: str) -> str:
    def as_keyword(quoted: re.Match[str]) -> str:
        keyword = quoted[0].replace("-", "_")
        return keyword if keyword.strip("`") in _NAMES else quoted[0]

    message = re.sub(r"^coevo_\w+: (?=the argument )", "", message)
    return re.sub(r"`[a-z0-9-]+`", as_keyword, message)


class Context(Handle):
    """Options for many calls: pass it to each as `context=`. A call's own keywords come first."""

    _c_type = "coevo_context"

    def __init__(self, **options: Any) -> None:
        made = (ctypes.c_void_p * 1)()
        if invoke("coevo_context_new", made):
            raise MemoryError
        self._take(made[0])
        self.set(**options)

    def _check(self, status: int) -> None:
        if status:
            message = _in_python_words(invoke("coevo_context_error", self))
            raise BY_STATUS.get(status, Error)(message)

    def set(self, **options: Any) -> None:
        """Sets options. None stands for the default."""
        for keyword, value in options.items():
            name = _option_name(keyword)
            if value is None:
                self.reset(keyword)
            elif isinstance(value, float):
                self._check(invoke("coevo_context_set_number", self, name, value))
            else:
                self._check(invoke("coevo_context_set", self, name, _option_text(value)))

    def __getitem__(self, keyword: str) -> str:
        return str(invoke("coevo_context_get", self, _option_name(keyword)))

    def reset(self, keyword: str | None = None) -> None:
        """Puts one option back to its default, or all of them."""
        name = None if keyword is None else _option_name(keyword)
        self._check(invoke("coevo_context_reset", self, name))

    def copy(self, **options: Any) -> Context:
        """An independent context with these options, and with `options` set on top."""
        made = (ctypes.c_void_p * 1)()
        self._check(invoke("coevo_context_copy", self, made))
        copy = Context.__new__(Context)
        copy._take(made[0])
        copy.set(**options)
        return copy

    def _changed(self) -> dict[str, str]:
        defaults = Context()
        return {keyword: self[keyword] for keyword in _NAMES if self[keyword] != defaults[keyword]}

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(Context, **self._changed()), ()

    def __repr__(self) -> str:
        return f"coevo.Context({', '.join(f'{k}={v!r}' for k, v in self._changed().items())})"


def options() -> dict[str, str]:
    """Every option's keyword, with what it does and its default."""
    defaults = Context()
    return {
        keyword: f"{invoke('coevo_option_help', name)} [{defaults[keyword] or 'not set'}]"
        for keyword, name in _NAMES.items()
    }


def context_of(options: Options) -> Context:
    """A new context with a call's keywords."""
    own = {key: value for key, value in options.items() if key not in ("context", "progress")}
    shared = options.get("context")
    return Context(**own) if shared is None else Context.copy(shared, **own)


@contextlib.contextmanager
def _progress_function(progress: Any) -> Iterator[Progress | None]:
    """`progress` is a function, a tqdm bar, or True for a bar that lasts as long as the call."""
    if progress is None or progress is False:
        yield None
    elif progress is True:
        tqdm = importlib.import_module("tqdm.auto").tqdm
        shape = "{l_bar}{bar}| {elapsed}<{remaining}"
        with tqdm(total=100, delay=0.3, leave=False, bar_format=shape) as bar:
            yield functools.partial(_move_bar, bar)
    elif hasattr(progress, "set_description_str"):
        yield functools.partial(_move_bar, progress)
    elif callable(progress):
        yield progress
    else:
        raise TypeError("progress must be True, a tqdm bar or a function of stage and fraction")


def _move_bar(bar: Any, stage: str, fraction: float) -> None:
    bar.total = bar.total or 100
    bar.set_description_str(stage, refresh=False)
    bar.update(round(fraction * bar.total) - bar.n)


class _Callbacks:
    """An exception cannot pass through C. The first is kept, cancels the call, and is raised after.

    That goes for a signal's handler too, which Python runs as a callback starts, before any `try`.
    """

    def __init__(self, progress: Progress | None) -> None:
        self.raised: BaseException | None = None
        self._progress = progress
        self.log = _LOG_FUNCTION(self._on_log)
        self.report = _PROGRESS_FUNCTION(self._on_progress)

    def _guarded(self, function: Callable[..., object], *arguments: object) -> object:
        try:
            return function(*arguments)
        except BaseException as error:
            if self.raised is None:
                self.raised = error
            return None

    def _on_log(self, _user: int, level: int, message: bytes) -> None:
        severity = logging.WARNING if level else logging.INFO
        self._guarded(_logger.log, severity, "%s", _in_python_words(decode(message)))

    def _on_progress(self, _user: int, stage: bytes, fraction: float) -> bool:
        if self._progress is not None and self.raised is None:
            if self._guarded(self._progress, decode(stage), fraction) is False:
                return True
        return self.raised is not None

    @contextlib.contextmanager
    def guarding_signals(self) -> Iterator[None]:
        with contextlib.ExitStack() as restore:
            if threading.current_thread() is threading.main_thread():
                for number in _STOPPING_SIGNALS:
                    handler = signal.getsignal(number)
                    if callable(handler):
                        restore.callback(signal.signal, number, handler)
                        signal.signal(number, functools.partial(self._guarded, handler))
            yield


def call(function: str, options: Options, *arguments: object) -> None:
    """Calls a function that takes a context and gives a status."""
    context = context_of(options)
    with _progress_function(options.get("progress")) as progress:
        callbacks = _Callbacks(progress)
        invoke("coevo_context_set_log", context, callbacks.log, None)
        invoke("coevo_context_set_progress", context, callbacks.report, None)
        with callbacks.guarding_signals():
            status = invoke(function, context, *arguments)
    if callbacks.raised is not None:
        raise callbacks.raised
    context._check(status)
