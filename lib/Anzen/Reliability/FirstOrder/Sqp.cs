using Anzen.Probability;
using static Anzen.Numerics.Vectors;

namespace Anzen.Reliability.FirstOrder;

/// <summary>
/// Minimises |u| on one smooth piece of g, by sequential quadratic programming with a line search. The first step is
/// Hasofer-Lind-Rackwitz-Fiessler's; BFGS then learns the curvature. Constraints are measured as distances (value over
/// the length of the gradient), so the scale of g never enters.
/// </summary>
internal sealed class Sqp
{
    private const int MostIterations = 200;
    private const int MostRoughIterations = 40;
    private const double LongestStep = 6;

    // A descent has converged when both its step and the gradient of the Lagrangian are this short.
    private const double StepTolerance = 1e-6;
    private const double ResidualTolerance = 1e-5;

    // One that can go no farther is accepted on looser terms. The residual's is a fraction of |u|.
    private const double LooseResidualTolerance = 5e-3;
    private const double ConstraintTolerance = 1e-5;

    // A move creeps if it is under this fraction of its step, and so many in a row end the descent.
    private const double CreepingFraction = 1e-3;
    private const int MostCreepingMoves = 6;

    // The line search wants Armijo's share of the decrease that the slope promises, give or take rounding.
    private const double SufficientDecrease = 1e-4;
    private const double MeritRounding = 1e-15;
    private const double NoiseAllowance = 2;
    private const int MostHalvings = 24;
    private const int CorrectedHalvings = 3;

    // Across a longer move the multipliers are still far from their final values.
    private const double LongestMoveToLearnFrom = 1;

    // An interior point lies this deep inside every constraint, and at most this far from the minimum.
    private const double InteriorDepth = 1e-6;
    private const double InteriorReach = 1e-2;

    private readonly Surface _surface;
    private readonly int[] _constraints;
    private readonly InverseHessian _curvature;

    // For each constraint: its value as a distance, the length of its gradient, and its weight in the merit.
    private readonly double[] _distances;
    private readonly double[] _lengths;
    private readonly double[] _penalties;

    // The quadratic program for the multipliers. "Turned" means multiplied by the inverse Hessian.
    private readonly double[][] _turnedNormals;
    private readonly double[][] _gram;
    private readonly double[] _violations;
    private readonly double[] _turnedU;

    // The present iteration. The residual is the gradient of the Lagrangian, which is zero at a minimum.
    private readonly double[] _step;
    private readonly double[] _trial;
    private readonly double[] _move;
    private readonly double[] _residual;
    private readonly double[] _residualChange;

    /// <summary>
    /// Each constraint is <see cref="Surface.OfG"/>, or the step of a switch that must keep its branch.
    /// </summary>
    public Sqp(Surface surface, int[] constraints)
    {
        int dimension = surface.Dimension;
        int count = constraints.Length;
        _surface = surface;
        _constraints = constraints;
        _curvature = new InverseHessian(dimension);

        Normals = ZeroMatrix(count, dimension);
        Multipliers = new double[count];
        _distances = new double[count];
        _lengths = new double[count];
        _penalties = new double[count];

        _turnedNormals = ZeroMatrix(count, dimension);
        _gram = ZeroMatrix(count, count);
        _violations = new double[count];
        _turnedU = new double[dimension];

        _step = new double[dimension];
        _trial = new double[dimension];
        _move = new double[dimension];
        _residual = new double[dimension];
        _residualChange = new double[dimension];
    }

    /// <summary>The unit normal of each constraint.</summary>
    public double[][] Normals { get; }

    /// <summary>The Lagrange multiplier of each constraint, which is positive where it holds the point back.</summary>
    public double[] Multipliers { get; }

    /// <summary>
    /// How sharply g showed the constraints at the last point. Where it is rough, it sets the tolerances.
    /// </summary>
    public Precision Precision { get; private set; }

    /// <summary>Moves u to a minimum, with the switches held.</summary>
    public Outcome Minimise(double[] u, List<Candidate>? known)
    {
        _curvature.Reset();
        Array.Clear(_penalties);
        if (!TryEvaluate(u) || !Linearise())
            return Outcome.Stalled;

        bool hasLearnt = false;
        int creepingMoves = 0;
        for (int iteration = 0; iteration < MostIterations && creepingMoves < MostCreepingMoves; iteration++)
        {
            if (!FindStep(u))
                return Outcome.Stalled;
            LagrangianGradient(u, _residual);
            double stepLength = Norm(_step);
            if (stepLength < StepTolerance && Norm(_residual) < ResidualTolerance)
            {
                AddScaled(u, 1, _step);
                return Outcome.Converged;
            }

            if (IsWithinNoise(u, allowance: 1) && stepLength < 2 * Precision.Scatter(Norm(u)))
            {
                AddScaled(u, 1, _step);
                return Settle(u);
            }
            if (!Precision.IsExact && iteration >= MostRoughIterations)
                return Outcome.Stalled;

            if (!SearchLine(u, stepLength))
            {
                if (IsWithinNoise(u, allowance: 2))
                    return Settle(u);
                if (IsNearlyConverged(u))
                    return Outcome.Converged;
                if (!hasLearnt || !TryEvaluate(u))
                    return Outcome.Stalled;

                // The learnt curvature may be what misled the step, so try again without it.
                _curvature.Reset();
                hasLearnt = false;
                continue;
            }

            MoveToTrial(u);
            bool crept = Norm(_move) < CreepingFraction * Math.Min(stepLength, 1);
            creepingMoves = crept ? creepingMoves + 1 : 0;
            if (Norm(u) > StandardNormal.Reach || !Linearise())
                return Outcome.Stalled;
            if (known is not null && Candidate.IsNearAny(known, u))
                return Outcome.Known;
            LearnCurvature(u, stepLength);
            hasLearnt = true;
        }
        return Outcome.Stalled;
    }

    /// <summary>
    /// Whether a point next to the minimum is truly across the surface. Two constraints that nearly coincide can pass
    /// every tolerance without one.
    /// </summary>
    public bool HasInteriorNear(double[] u)
    {
        _curvature.Reset();
        if (!TryEvaluate(u) || !Linearise())
            return false;
        for (int k = 0; k < _distances.Length; k++)
            _distances[k] += InteriorDepth + Precision.Thickness;

        // Planned from the origin, the step is the shortest that meets the tightened constraints.
        if (!FindStep(new double[u.Length]))
            return false;
        return Norm(_step) < InteriorReach + (10 * Precision.Thickness) && _surface.IsAcrossAt(Plus(u, 1, _step));
    }

    // Evaluates the held piece at u, and tells whether it is defined there.
    private bool TryEvaluate(double[] u) => !double.IsNaN(_surface.Value(u, hold: true));

    // Rounding or noise in g can stop the descent when β is already right to about residual².
    private bool IsNearlyConverged(double[] u) =>
        Norm(_residual) < LooseResidualTolerance * Norm(u) && AllAreMet(ConstraintTolerance);

    // A rounded or noisy g cannot show a better point than this one.
    private bool IsWithinNoise(double[] u, double allowance) =>
        !Precision.IsExact
        && Norm(_residual) < allowance * Precision.Scatter(Norm(u))
        && AllAreMet(allowance * Precision.Thickness);

    // The tolerances of a rough g are wide, so one more call puts the point back on the surface.
    private Outcome Settle(double[] u)
    {
        if (!TryEvaluate(u))
            return Outcome.Stalled;
        for (int k = 0; k < _constraints.Length; k++)
        {
            double distance = DistanceAtTrial(k);
            if (!(Math.Abs(distance) < Precision.Scatter(Norm(u)) + Precision.Thickness) && Multipliers[k] > 0)
                return Outcome.Stalled;
            if (Multipliers[k] > 0)
                AddScaled(u, -distance, Normals[k]);
        }
        return Outcome.Converged;
    }

    // A constraint that holds the point back must be met exactly; any other may have room to spare.
    private bool AllAreMet(double tolerance) =>
        _distances.Zip(Multipliers).All(pair => (pair.Second > 0 ? Math.Abs(pair.First) : pair.First) < tolerance);

    private void MoveToTrial(double[] u)
    {
        for (int i = 0; i < u.Length; i++)
        {
            _move[i] = _trial[i] - u[i];
            u[i] = _trial[i];
        }
    }

    // A flat constraint that holds is no constraint; a flat one that is violated gives no direction.
    private bool Linearise()
    {
        Precision = default;
        for (int k = 0; k < _constraints.Length; k++)
        {
            double value = _surface.Constraint(_constraints[k]);
            double length = _surface.Normal(_constraints[k], Normals[k]);
            Precision = Precision.Worse(Precision, _surface.Precision);
            bool flatAndHolds = length == 0 && value <= 0;
            _lengths[k] = flatAndHolds ? 1 : length;
            _distances[k] = flatAndHolds ? -1 : value / length;
            if (!double.IsFinite(_distances[k]) || !double.IsFinite(length))
                return false;
        }
        return true;
    }

    // The free step is −H·u. The multipliers add as much of each turned normal as the constraints need.
    private bool FindStep(double[] u)
    {
        _curvature.Turn(u, _turnedU);
        for (int k = 0; k < _constraints.Length; k++)
        {
            _curvature.Turn(Normals[k], _turnedNormals[k]);
            _violations[k] = _distances[k] - Dot(Normals[k], _turnedU);
            for (int j = 0; j <= k; j++)
                _gram[k][j] = _gram[j][k] = Dot(Normals[j], _turnedNormals[k]);
        }
        if (!QuadraticProgram.Solve(_gram, _violations, Multipliers))
            return false;

        for (int i = 0; i < _step.Length; i++)
            _step[i] = -_turnedU[i];
        for (int k = 0; k < _constraints.Length; k++)
        {
            AddScaled(_step, -Multipliers[k], _turnedNormals[k]);

            // A penalty must outweigh its multiplier, and may fall only gradually.
            double needed = 2 * Math.Max(Multipliers[k], Norm(u));
            _penalties[k] = Math.Max(needed, _penalties[k] / 4);
        }
        return true;
    }

    private void LagrangianGradient(double[] u, double[] result)
    {
        u.CopyTo(result, 0);
        for (int k = 0; k < Normals.Length; k++)
            AddScaled(result, Multipliers[k], Normals[k]);
    }

    // Backtracks on the merit, and leaves the surface evaluated at the accepted trial point.
    private bool SearchLine(double[] u, double stepLength)
    {
        double violation = 0;
        for (int k = 0; k < _distances.Length; k++)
            violation += _penalties[k] * Math.Max(_distances[k], 0);
        double start = (0.5 * Dot(u, u)) + violation;
        double slope = Math.Min(Dot(u, _step) - violation, 0);

        double fraction = Math.Min(1, LongestStep / stepLength);
        double noise = Precision.IsExact ? 0 : NoiseAllowance * Precision.Distance * _penalties.Sum();
        double shortest = Math.Min(Precision.Thickness, fraction * stepLength) / 4;
        for (int halving = 0; halving < MostHalvings && fraction * stepLength >= shortest; halving++)
        {
            u.CopyTo(_trial, 0);
            AddScaled(_trial, fraction, _step);
            double wanted = start + (SufficientDecrease * fraction * slope) + (MeritRounding * start) + noise;
            double merit = MeritOfTrial();
            if (merit <= wanted)
                return true;

            bool worthCorrecting = halving < CorrectedHalvings && double.IsFinite(merit);
            if (worthCorrecting && ReturnToSurface(fraction) && MeritOfTrial() <= wanted)
                return true;
            fraction /= 2;
        }
        return false;
    }

    // ½|u|² + Σ penalty·violation.
    private double MeritOfTrial()
    {
        if (!TryEvaluate(_trial))
            return double.NaN;
        double merit = 0.5 * Dot(_trial, _trial);
        for (int k = 0; k < _constraints.Length; k++)
            merit += _penalties[k] * Math.Max(DistanceAtTrial(k), 0);
        return merit;
    }

    private double DistanceAtTrial(int k) => _surface.Constraint(_constraints[k]) / _lengths[k];

    // The second-order correction: a good step along a curved surface leaves it, and would be refused for that alone.
    private bool ReturnToSurface(double fraction)
    {
        for (int k = 0; k < _constraints.Length; k++)
            _violations[k] = DistanceAtTrial(k);
        double[] correction = new double[_constraints.Length];
        if (!QuadraticProgram.Solve(_gram, _violations, correction))
            return false;

        double size = Norm(correction);
        if (size == 0 || size > fraction * Norm(_step))
            return false;
        for (int k = 0; k < correction.Length; k++)
            AddScaled(_trial, -correction[k], _turnedNormals[k]);
        return true;
    }

    private void LearnCurvature(double[] u, double stepLength)
    {
        double distance = Norm(_move);
        bool isLostInNoise = !Precision.IsExact && distance < Precision.Angle * Norm(u);
        if (distance > LongestMoveToLearnFrom || isLostInNoise)
            return;
        LagrangianGradient(u, _residualChange);
        AddScaled(_residualChange, -1, _residual);
        _curvature.Learn(_move, distance / stepLength, _residual, _residualChange);
    }
}
