using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems;

/// <summary>Which numbers between a variable's bounds are allowed, and how they are spread.</summary>
/// <param name="Unbounded">True where a bound is missing, on one side or on both.</param>
internal readonly record struct NumberScale(bool Integer = false, double? Step = null, bool LogScale = false, bool Unbounded = false)
{
    // Beyond this a double cannot hold every whole number.
    private const double LargestWhole = 9007199254740991;

    public Gene CreateGene(string name, double lower, double upper)
    {
        if (Unbounded)
        {
            return CreateUnboundedGene(name, lower, upper);
        }

        CheckBounds(name, lower, upper);
        if (Step is { } step)
        {
            CheckStep(name, step, upper - lower);
            return new SteppedGene(lower, upper, step);
        }

        return (Integer, LogScale) switch
        {
            (true, true) => new LogIntegerGene(lower, upper),
            (true, false) => new WholeGene(GeneKind.Ordinal, lower, upper),
            (false, true) => new LogGene(lower, upper),
            (false, false) => new RealGene(lower, upper),
        };
    }

    private static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) <= LargestWhole;

    private Gene CreateUnboundedGene(string name, double lower, double upper)
    {
        var side = (double.IsFinite(lower) ? 1 : 0) - (double.IsFinite(upper) ? 1 : 0);
        var step = Step ?? (Integer ? 1 : null);
        if (LogScale || (side == 0 && step is not null))
        {
            var need = LogScale ? "-LogScale needs both bounds" : $"{(Integer ? "-Integer" : "-Step")} needs at least one bound";
            throw Fault.Argument("MissingBounds", $"Variable '{name}' has {(side == 0 ? "no bounds" : "one bound")}, and {need}.");
        }

        var bound = side == 0 ? 0 : side > 0 ? lower : upper;
        CheckBounds(name, bound, bound);
        if (step is null)
        {
            return new UnboundedGene(bound, side);
        }

        CheckStep(name, step.Value, step.Value * OneSidedStepGene.MostSteps);
        return new OneSidedStepGene(bound, step.Value, side);
    }

    private void CheckBounds(string name, double lower, double upper)
    {
        if (!double.IsFinite(upper - lower))
        {
            throw Fault.Argument("BoundsNotFinite",
                $"Variable '{name}' has the bounds {lower} and {upper}; both, and the distance between them, must be finite numbers.");
        }

        if (lower > upper)
        {
            throw Fault.Argument("BoundsReversed",
                $"Variable '{name}' has the lower bound {lower} above its upper bound {upper}; give the smaller number first.");
        }

        if (Integer && !(IsWhole(lower) && IsWhole(upper)))
        {
            throw Fault.Argument("BoundsNotWhole",
                $"Variable '{name}' is -Integer but has the bounds {lower} and {upper}; " +
                $"both must be whole numbers within ±{LargestWhole:F0}.");
        }

        if (LogScale && lower <= 0)
        {
            throw Fault.Argument("BoundsNotPositive",
                $"Variable '{name}' is -LogScale but has the lower bound {lower}; it must be above 0.");
        }
    }

    private void CheckStep(string name, double step, double range)
    {
        if (LogScale)
        {
            throw Fault.Argument("StepWithLogScale",
                $"Variable '{name}' has -Step {step} and -LogScale; use one of them, or list the values with -Choice.");
        }

        if (!(step > 0 && double.IsFinite(step) && range / step <= LargestWhole) || (range > 0 && step > range * (1 + 1e-9)))
        {
            throw Fault.Argument("InvalidStep",
                $"Variable '{name}' has -Step {step}; it must be above 0, at most the range {range:G15}, and make fewer than 9e15 steps.");
        }

        if (Integer && !IsWhole(step))
        {
            throw Fault.Argument("InvalidStep", $"Variable '{name}' is -Integer but has -Step {step}; it must be a whole number.");
        }
    }
}
