"""Decision trees as plain arrays. Compiled code follows their indices, so each one is checked."""

import json
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_LEAF = -1


def tree_arrays(tree: Any) -> dict[str, Any]:
    """A scikit-learn tree, field by field, so that its memory layout may change."""
    state = tree.__getstate__()
    return {
        "n_features": int(tree.n_features),
        "n_classes": np.array(tree.n_classes),
        "max_depth": int(state["max_depth"]),
        "nodes": {name: state["nodes"][name] for name in state["nodes"].dtype.names},
        "values": state["values"],
    }


def build_tree(arrays: dict[str, Any]) -> Any:
    """The inverse of `tree_arrays`."""
    from sklearn.tree._tree import NODE_DTYPE, Tree

    fields, classes = arrays["nodes"], arrays["n_classes"].astype(np.intp)
    nodes = np.zeros(len(fields["feature"]), NODE_DTYPE)
    for name in fields.keys() & set(NODE_DTYPE.names):
        nodes[name] = fields[name]
    check_nodes(nodes["left_child"], nodes["right_child"], nodes["feature"], arrays["n_features"])
    tree = Tree(arrays["n_features"], classes, len(classes))
    blank = tree.__getstate__()
    size = {"max_depth": arrays["max_depth"], "node_count": len(nodes)}
    tree.__setstate__({**blank, **size, "nodes": nodes, "values": arrays["values"]})
    return tree


def check_tree_owner(estimator: Any) -> None:
    """An estimator checks the width of its input for its tree, so the two must agree."""
    tree = vars(estimator).get("tree_")
    if hasattr(tree, "children_left") and tree.n_features != estimator.n_features_in_:
        raise ValueError("a tree expects more inputs than its model")


def build_booster(data: bytes) -> Any:
    """An XGBoost booster from its JSON form."""
    import xgboost

    check_booster(data)
    return xgboost.Booster(model_file=bytearray(data))


def check_booster(data: bytes) -> None:
    """Check every index in the JSON form of a booster."""
    learner = json.loads(data)["learner"]
    sizes = learner["learner_model_param"]
    outputs = max(int(sizes["num_class"]), int(sizes.get("num_target", 1)), 1)
    model = learner["gradient_booster"]["model"]
    for number, tree in enumerate(model["trees"]):
        left, parents = tree["left_children"], tree["parents"]
        check_nodes(left, tree["right_children"], tree["split_indices"], int(sizes["num_feature"]))
        if (
            tree["id"] != number
            or int(tree["tree_param"]["num_nodes"]) != len(left)
            or not all(0 <= parent < len(left) for parent in parents[1:])
            or not 0 <= model["tree_info"][number] < outputs
            or any(tree["split_type"])
            or tree["categories_nodes"]
        ):
            raise ValueError("a tree is malformed")
    ends = model["iteration_indptr"]
    if ends != sorted(ends) or (ends[0], ends[-1]) != (0, len(model["trees"])):
        raise ValueError("the boosting rounds do not match the trees")


def check_nodes(left: ArrayLike, right: ArrayLike, feature: ArrayLike, n_features: int) -> None:
    """Raise unless the nodes form a tree (no node has two parents) that reads only real inputs."""
    left, right, feature = (np.asarray(values, np.int64) for values in (left, right, feature))
    split = left != _LEAF
    children = np.concatenate([left[split], right[split]])
    if (
        len(left) == 0
        or np.any((children < 1) | (children >= len(left)))
        or len(np.unique(children)) != len(children)
        or np.any((feature[split] < 0) | (feature[split] >= n_features))
    ):
        raise ValueError("a tree has a node index out of range")
