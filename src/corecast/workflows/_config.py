"""Settings: a YAML file, overridden by flags or keyword arguments, checked in one place."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import yaml
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationError,
    ValidationInfo,
)

from corecast.errors import InputError, suggest

PathLike = str | os.PathLike[str]


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str | int | float | os.PathLike) else value


def _paths(value: Any) -> Any:
    """One path or several. A table would pass for the list of its column names."""
    items = value if isinstance(value, list | tuple) else [value]
    for item in (item for item in items if hasattr(item, "columns") or hasattr(item, "logs")):
        raise ValueError(
            f"give files, not a {type(item).__name__}. Save a table with to_csv(), or pass "
            "tables and wells to a trained model's predict()"
        )
    return _listed(value)


def split_names(value: Any) -> Any:
    if isinstance(value, str):
        return [name.strip() for name in value.replace("，", ",").split(",") if name.strip()]
    return value


def _pairs(value: Any) -> Any:
    """Take ``KEY=VALUE`` strings, as flags give them, as well as a mapping."""
    value = _listed(value)
    if not isinstance(value, list | tuple):
        return value
    pairs = {}
    for item in value:
        key, _, setting = str(item).partition("=")
        if not key.strip() or not setting.strip():
            raise ValueError(f"{item!r} is not of the form KEY=VALUE")
        pairs[key.strip()] = setting.strip()
    return pairs


class _ConfigText(str):
    """Text from a config file. It remembers the file's folder, in case it is a path."""

    __slots__ = ("folder",)
    folder: Path


def located(value: Any) -> Any:
    if isinstance(value, int):
        return str(value)
    if not isinstance(value, str | os.PathLike):
        return value
    path = Path(value).expanduser()
    return value.folder / path if isinstance(value, _ConfigText) else path


def _model_address(value: Any) -> Any:
    is_tracked = isinstance(value, str) and value.startswith(("runs:/", "models:/"))
    return str(value if is_tracked else located(value))


#: A path. In a config file it is relative to that file.
ConfigPath = Annotated[Path, BeforeValidator(located)]
#: One path or several.
ConfigPaths = Annotated[tuple[ConfigPath, ...], BeforeValidator(_paths)]
#: A model file, or its MLflow address.
ModelAddress = Annotated[str, BeforeValidator(_model_address)]
#: A list, or text with commas.
Names = Annotated[tuple[str, ...], BeforeValidator(split_names)]
Texts = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Pairs = Annotated[dict[str, str], BeforeValidator(_pairs)]


class Settings(BaseModel):
    """The base of all settings: frozen, and with no unknown keys."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, allow_inf_nan=False
    )


class ReadSettings(Settings):
    """How to read the user's files."""

    column: Pairs = {}
    unit: Pairs = {}
    sheet: Texts = ()
    encoding: Texts = ()
    aliases: ConfigPath | None = None
    limit: Pairs = {}

    def reading(self) -> dict[str, Any]:
        """These settings as the keyword arguments of every reader in `corecast.io`."""
        return {name: getattr(self, name) for name in ReadSettings.model_fields}


def _usable_jobs(jobs: int | None, _: ValidationInfo) -> int | None:
    if jobs is not None and jobs < 1 and jobs != -1:
        raise ValueError("it must be 1 or more; leave it out to use every core")
    return None if jobs == -1 else jobs


class ParallelSettings(Settings):
    """Where the work runs: on `jobs` cores of this machine (all, by default) or on a cluster."""

    jobs: Annotated[int | None, AfterValidator(_usable_jobs)] = None
    scheduler: str | None = None


S = TypeVar("S", bound=Settings)


def load_settings(kind: type[S], config: PathLike | None, overrides: Mapping[str, Any]) -> S:
    """Read `config`, if there is one, and lay `overrides` over it. None means "not given"."""
    if not isinstance(config, str | os.PathLike | None):
        raise InputError(
            f"the first argument is a config file, not a {type(config).__name__}",
            cure="Give the settings by name, as logs=..., target=....",
        )
    values = {} if config is None else _read_config(Path(config))
    given = {key: value for key, value in overrides.items() if value is not None}
    for key, value in given.items():
        values[key] = _overridden(key, values.get(key), value)
    try:
        return kind.model_validate(values)
    except ValidationError as error:
        # A misspelt key also makes the right one look missing, so it is the better message.
        first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
        from_file = not first["loc"] or first["loc"][0] not in given
        raise _explain(kind, first, config if from_file else None) from None


def _overridden(key: str, old: Any, new: Any) -> Any:
    """A flag replaces a setting, but only its own entry of a mapping such as ``column``."""
    if key in ("column", "unit", "limit") and old:
        try:
            return {**_pairs(old), **_pairs(new)}
        except (ValueError, TypeError):
            return new  # Validation names the fault.
    return {**old, **new} if isinstance(old, dict) and isinstance(new, dict) else new


def _read_config(path: Path) -> dict[str, Any]:
    from corecast.io import read_text

    if path.is_dir() or path.suffix.lower() in (".las", ".csv", ".xlsx", ".xls", ".parquet"):
        raise InputError("this is not a config file", file=path, cure="Put --logs before it.")
    try:
        values = yaml.load(read_text(path), _loader(path.parent))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"this is not valid YAML: {getattr(error, 'problem', None) or error}",
            file=path,
            place=f"line {mark.line + 1}" if mark else None,
            cure="Indent with spaces, and write Windows paths without double quotes.",
        ) from None
    if values is not None and not isinstance(values, dict):
        raise InputError("it holds no settings", file=path, cure="Write lines like 'target: toc'.")
    return values or {}


def _loader(folder: Path) -> type[yaml.SafeLoader]:
    def text(_: yaml.SafeLoader, node: yaml.ScalarNode) -> str:
        value = _ConfigText(node.value)
        value.folder = folder
        return value

    def mapping(loader: yaml.SafeLoader, node: yaml.MappingNode) -> dict[str, Any]:
        # Keys stay as they were typed: a well named 007 is not the octal number 7.
        values: dict[str, Any] = {}
        for key, value in node.value:
            name = str(key.value)
            if name in values:
                raise yaml.MarkedYAMLError(
                    problem=f"{name!r} is given twice", problem_mark=key.start_mark
                )
            values[name] = loader.construct_object(value, deep=True)
        return values

    def integer(loader: yaml.SafeLoader, node: yaml.ScalarNode) -> int | str:
        padded = len(node.value) > 1 and node.value.startswith("0")
        return text(loader, node) if padded else loader.construct_yaml_int(node)

    class Loader(yaml.SafeLoader):
        pass

    Loader.add_constructor("tag:yaml.org,2002:str", text)
    Loader.add_constructor("tag:yaml.org,2002:timestamp", text)
    Loader.add_constructor("tag:yaml.org,2002:int", integer)
    Loader.add_constructor("tag:yaml.org,2002:map", mapping)
    return Loader


def _explain(kind: type[Settings], fault: Mapping[str, Any], file: PathLike | None) -> InputError:
    path = [part for part in fault["loc"] if isinstance(part, str) and "[" not in part]
    key = ".".join(path)
    if fault["type"] == "extra_forbidden":
        cure = suggest(path[-1], _keys_at(kind, path[:-1]))
        return InputError(f"unknown setting {key!r}", file=file, cure=cure)
    if fault["type"] == "missing":
        flag = f"with --{key.replace('_', '-')} or " if len(path) == 1 else ""
        return InputError(f"{key!r} is missing", file=file, cure=f"Give it {flag}in the config.")
    cause = fault["msg"].removeprefix("Value error, ")
    if fault["type"] != "value_error":
        cause = f"{cause[0].lower()}{cause[1:]}, not {fault['input']!r}"
    return InputError(cause, file=file, place=key or None)


def _keys_at(kind: type[BaseModel], path: list[str]) -> list[str]:
    """The keys that are valid under `path`. Steps that are no field (zone names) are skipped."""
    for step in path:
        if step in kind.model_fields:
            kind = _model_in(kind.model_fields[step].annotation) or kind
    return list(kind.model_fields)


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)
