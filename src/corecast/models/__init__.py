"""Scikit-learn estimators for lithofacies, TOC and any other property that core measures."""

from corecast.models._ahc import AHCClassifier
from corecast.models._auto import AutoClassifier, AutoRegressor
from corecast.models._auto_blend import Blend as Blend
from corecast.models._auto_design import BlendDesign as BlendDesign
from corecast.models._auto_inputs import BlendLayout as BlendLayout
from corecast.models._auto_learners import BoostedPart as BoostedPart
from corecast.models._auto_learners import ConstantPart as ConstantPart
from corecast.models._auto_learners import EquationPart as EquationPart
from corecast.models._auto_learners import FisherPart as FisherPart
from corecast.models._auto_learners import ForestPart as ForestPart
from corecast.models._auto_learners import RidgePart as RidgePart
from corecast.models._auto_offsets import OffsetWells as OffsetWells
from corecast.models._bedding import EnvelopeThreshold
from corecast.models._boosting import XGBoostClassifier, XGBoostRegressor
from corecast.models._bp import BPClassifier, BPRegressor, GABPClassifier, GABPRegressor
from corecast.models._cored import CoredModel
from corecast.models._delta_log_r import (
    FourParameterTOC,
    ImprovedDeltaLogR,
    PasseyDeltaLogR,
    VariableDeltaLogR,
)
from corecast.models._elm import ELMRegressor
from corecast.models._fisher import FisherDiscriminant
from corecast.models._kohonen import KohonenSOM
from corecast.models._ladder import RegressionLadder
from corecast.models._minerals import MineralRegression
from corecast.models._registry import build_model, model_names
from corecast.models._registry import search_space as search_space
from corecast.models._registry import trivial_name as trivial_name
from corecast.models._scaling import Scaling as Scaling
from corecast.models._single_log import (
    ClayIndicatorTOC,
    SchmokerDensity,
    SchmokerGammaRay,
    UraniumTOC,
)
from corecast.models._svm import PCASVMClassifier, PCASVMRegressor
from corecast.models._trees import ForestClassifier, ForestRegressor, TreeClassifier, TreeRegressor
from corecast.models._trivial import MajorityClassifier, MeanRegressor
from corecast.models._wrapper import GapFiller as GapFiller
from corecast.models._wrapper import adapted as adapted
from corecast.models._zoned import PerZone

__all__ = [
    "AHCClassifier",
    "AutoClassifier",
    "AutoRegressor",
    "BPClassifier",
    "BPRegressor",
    "ClayIndicatorTOC",
    "CoredModel",
    "ELMRegressor",
    "EnvelopeThreshold",
    "FisherDiscriminant",
    "ForestClassifier",
    "ForestRegressor",
    "FourParameterTOC",
    "GABPClassifier",
    "GABPRegressor",
    "ImprovedDeltaLogR",
    "KohonenSOM",
    "MajorityClassifier",
    "MeanRegressor",
    "MineralRegression",
    "PCASVMClassifier",
    "PCASVMRegressor",
    "PasseyDeltaLogR",
    "PerZone",
    "RegressionLadder",
    "SchmokerDensity",
    "SchmokerGammaRay",
    "TreeClassifier",
    "TreeRegressor",
    "UraniumTOC",
    "VariableDeltaLogR",
    "XGBoostClassifier",
    "XGBoostRegressor",
    "build_model",
    "model_names",
]
