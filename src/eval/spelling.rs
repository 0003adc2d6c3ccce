//! Names that are probably not what the user meant.

use super::{Builtin, Evaluator, pattern, registry};
use crate::error::{Error, Result};
use crate::expr::Expr;

/// Operations of Mathematica that hypexp lacks. Left as they are, they would pass for results.
const MISSING_OPERATIONS: &str = "\
    AbsoluteOptions ArrayDepth ArrayFlatten ArrayPad ArrayReshape AssociateTo Association AssociationMap \
    AssociationThread Asymptotic AsymptoticIntegrate ByteCount CForm CharacteristicPolynomial Close CloseKernels \
    CoefficientArrays CoefficientRules Compile ComplexExpand ComposeList ComposeSeries ContainsAll ContainsAny \
    ContinuedFraction ContourPlot CopyFile Counts CountsBy CreateDirectory Cross DSolve DSolveValue DateString \
    Decompose Defer Definition DeleteDuplicatesBy DeleteFile DeleteMissing DensityPlot Diagonal DifferenceDelta \
    Discriminant DistributeDefinitions DownValues Dt DumpSave DuplicateFreeQ Eigensystem Eigenvalues Eigenvectors \
    Eliminate EngineeringForm ExpToTrig ExpandDenominator ExpandNumerator FactorList FactorSquareFree FactorTerms \
    FileBaseName FileNames FindFit FindInstance FindIntegerNullVector FindMaximum FindMinimum FindRoot \
    FindSequenceFunction FirstPosition Fit FlattenAt FortranForm FourierTransform FromCharacterCode FromDigits \
    Graphics Grid GroebnerBasis GroupBy HPLAnalyticContinuation HPLArgTransform HPLpm21m1 HPL1m12pm \
    Import Information Install \
    IntegerPartitions IntegerString InterpolatingPolynomial Interpolation InverseLaplaceTransform \
    InverseMellinTransform InverseSeries Keys KroneckerProduct LaplaceTransform LatticeReduce LaunchKernels \
    LengthWhile LinearSolve ListLinePlot ListLogLogPlot ListLogPlot ListPlot LogLinearPlot LogLogPlot LogPlot Lookup \
    Manipulate MatrixExp MatrixPower MatrixRank MaxMemoryUsed MaximalBy Maximize Median MellinTransform MemoryInUse \
    MinimalBy Minimize MonomialList NDSolve NIntegrate NMaximize NMinimize NProduct NSolve NSum Names Norm NullSpace \
    NumberForm OpenAppend OpenRead OpenWrite Operate OwnValues PadeApproximant ParallelDo Parallelize ParametricPlot \
    PiecewiseExpand Plot3D PolynomialGCD PolynomialLCM PolynomialMod PolynomialQuotient PolynomialReduce \
    PolynomialRemainder PossibleZeroQ PowerMod Prime RSolve RandomChoice RandomComplex RandomInteger RandomReal \
    RandomSample Ratios Read ReadList RealDigits Reduce RepeatedTiming ReplaceList Resultant RootReduce \
    Roots RowReduce Run RunProcess ScientificForm SeedRandom SequenceCases SetSharedVariable Show Solve SolveAlways \
    SparseArray SplitBy StringCases StringCount StringFreeQ StringPosition SumConvergence TakeWhile TimeConstrained \
    TimeUsed ToCharacterCode ToRadicals TrigExpand TrigFactor TrigReduce UnitVector UpValues Values Write \
    WriteString";

/// Functions of Mathematica of which hypexp knows nothing. They can still stand in a result as symbols.
const MISSING_FUNCTIONS: &str = "\
    AiryAi AiryBi AppellF1 AppellF2 AppellF3 AppellF4 BarnesG BernoulliB BesselI BesselJ BesselK BesselY ChebyshevT \
    ChebyshevU CosIntegral CubeRoot DiracDelta DirichletBeta DirichletEta EllipticE EllipticF EllipticK EllipticPi \
    Erf Erfc Erfi EulerE ExpIntegralE ExpIntegralEi FactorialPower Fibonacci GammaRegularized GegenbauerC HankelH1 \
    HankelH2 HeavisideTheta HermiteH HurwitzLerchPhi HurwitzZeta HypergeometricU JacobiP LaguerreL LegendreP \
    LegendreQ LerchPhi LogIntegral MeijerG Multinomial ProductLog SinIntegral Sinc SphericalBesselJ \
    SphericalHarmonicY StieltjesGamma StirlingS1 StirlingS2 StruveH StruveL Surd WhittakerM WhittakerW";

/// Whether Mathematica gives the name a meaning, be it a built-in here or a special function that hypexp lacks.
pub fn is_reserved(name: &str) -> bool {
    registry::find(name).is_some() || is_among(name, MISSING_FUNCTIONS)
}

fn is_among(name: &str, names: &str) -> bool {
    names.split_ascii_whitespace().any(|known| known == name)
}

/// The edits that turn one name into the other, case aside. A swap of neighbours is one edit.
fn distance(a: &str, b: &str) -> usize {
    strsim::osa_distance(&a.to_lowercase(), &b.to_lowercase())
}

/// The closest of `known`, if it is at most `most` edits away.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>, most: usize) -> Option<&'a str> {
    let near = known.into_iter().filter(|other| other.len().abs_diff(name.len()) <= most);
    let scored = near.map(|other| (distance(name, other), other));
    scored.filter(|(edits, _)| *edits <= most).min().map(|(_, other)| other)
}

/// What is to be said of a call of a name that nothing defines.
#[derive(Clone, Copy)]
pub enum Doubt {
    MissingOperation,
    MissingFunction,
    /// No one would choose this name beside the built-in's.
    Misspelt(&'static str),
    /// It may well be the user's own function.
    Resembles(&'static str),
}

fn doubt_about(name: &str) -> Option<Doubt> {
    if is_among(name, MISSING_OPERATIONS) {
        return Some(Doubt::MissingOperation);
    }
    if is_among(name, MISSING_FUNCTIONS) {
        return Some(Doubt::MissingFunction);
    }
    let is_capitalised = name.starts_with(char::is_uppercase);
    let most = if is_capitalised { 1 + usize::from(name.len() >= 12) } else { 0 };
    let near = nearest(name, registry::all().filter(|builtin| builtin.is_function()).map(Builtin::name), most)?;
    // Gamma5, PolyLog2, Factors and MyGamma are names that people choose.
    let is_variant = |longer: &str| {
        let suffix = longer.strip_prefix(near).filter(|rest| *rest == "s" || !rest.starts_with(char::is_lowercase));
        suffix.is_some() || longer.ends_with(near)
    };
    match (near.len(), distance(name, near)) {
        _ if is_variant(name) || name.contains('$') => None,
        (6.., 0) if !is_capitalised => Some(Doubt::Resembles(near)),
        _ if !is_capitalised || !near.starts_with(|first| name.starts_with(first)) => None,
        (6.., _) => Some(Doubt::Misspelt(near)),
        (5, 0) => Some(Doubt::Misspelt(near)),
        (5, _) if sorted(name) == sorted(near) || name.len() != 5 => Some(Doubt::Misspelt(near)),
        (4.., _) | (3, 0) => Some(Doubt::Resembles(near)),
        _ => None,
    }
}

fn sorted(name: &str) -> Vec<char> {
    let mut letters: Vec<char> = name.chars().collect();
    letters.sort_unstable();
    letters
}

/// Refuses, or warns of, a call that would stay as it is because its head is misspelt or missing.
pub(super) fn check_call(evaluator: &mut Evaluator, call: &Expr) -> Result<()> {
    let Some(head) = call.head() else { return Ok(()) };
    let Some(name) = head.as_symbol().filter(|name| name.len() >= 3 && !evaluator.definitions.is_declared(name)) else {
        return Ok(());
    };
    let doubt = *evaluator.language.doubts.entry(head.clone()).or_insert_with(|| doubt_about(name));
    let Some(doubt) = doubt.filter(|_| !pattern::is_open(call)) else { return Ok(()) };
    let own = format!("to use {name} as a function of your own, declare it with Clear[{name}]");
    let message = match doubt {
        Doubt::MissingOperation => format!("{name} is a function of Mathematica that hypexp does not have"),
        Doubt::MissingFunction => format!("hypexp does not know {name}, and leaves it as it is"),
        Doubt::Misspelt(near) | Doubt::Resembles(near) => format!("{name} is not defined: did you mean {near}?"),
    };
    match doubt {
        Doubt::MissingOperation => Err(Error::unsupported(message).with_hint(own).at(head.span())),
        Doubt::Misspelt(_) => Err(Error::mistyped(message).with_hint(own).at(head.span())),
        Doubt::MissingFunction | Doubt::Resembles(_) => {
            evaluator.warn(message);
            Ok(())
        }
    }
}

/// Refuses, or warns of, a name that stood before a round bracket, where that is a product and not a call.
pub(super) fn check_round_call(evaluator: &mut Evaluator, symbol: &Expr) -> Result<()> {
    // D, N and O are as often factors.
    let Some(name) = symbol.as_symbol().filter(|name| evaluator.value(name).is_none()) else { return Ok(()) };
    if name.len() > 1 && registry::find(name).is_some_and(Builtin::is_function) {
        let error = Error::mistyped(format!("{name}(…) is a product: a function takes square brackets"));
        return Err(error.with_hint(format!("write {name}[x] for {name}(x)")).at(symbol.span()));
    }
    let meant = match name {
        "sqrt" => "Sqrt",
        "log" | "ln" => "Log",
        "exp" => "Exp",
        "sin" => "Sin",
        "cos" => "Cos",
        "polylog" | "Li2" => "PolyLog",
        _ if evaluator.definitions.rules(name, false).is_some() => name,
        _ => return Ok(()),
    };
    evaluator.warn(format!("{name}(…) is read as a product; a call is written {meant}[…]"));
    Ok(())
}
