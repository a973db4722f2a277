using System.Globalization;
using TwinkleGa.Core;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa;

/// <summary>One setting to search over: a number, a vector of numbers, or a choice.</summary>
public sealed class Variable
{
    private readonly double[] _lower;
    private readonly double[] _upper;

    /// <summary>Each bound is one number, or one for each element of a vector.</summary>
    internal Variable(string name, double[] lower, double[] upper, NumberScale scale = default, int? dimension = null)
    {
        if (dimension is { } length)
        {
            SizeLimits.CheckVariables(length, $"The dimension of '{name}'");
        }

        (Name, Dimension, _lower, _upper, Scale) = (name, dimension, lower, upper, scale);
        Genes = new Gene[dimension ?? 1];
        var isUniform = lower.Length == 1 && upper.Length == 1;
        for (var element = 0; element < Genes.Length; element++)
        {
            var (from, to) = Bounds(element);
            Genes[element] = isUniform && element > 0 ? Genes[0] : scale.CreateGene(isUniform ? name : $"{name}[{element}]", from, to);
        }

        var fitsInt32 = lower.Min() >= int.MinValue && upper.Max() <= int.MaxValue;
        ElementType = !scale.Integer ? typeof(double) : fitsInt32 ? typeof(int) : typeof(long);
    }

    internal Variable(string name, double lower, double upper, NumberScale scale = default, int? dimension = null)
        : this(name, [lower], [upper], scale, dimension)
    {
    }

    internal Variable(string name, IReadOnlyList<object?> choices)
    {
        if (choices.Count == 0)
        {
            throw Fault.Argument("EmptyChoice", $"Variable '{name}' has no choices; give at least one.");
        }

        if (choices.GroupBy(choice => choice).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw Fault.Argument("DuplicateChoice", $"Variable '{name}' lists the choice '{repeated.Key}' twice; each must appear once.");
        }

        (Name, _lower, _upper, ElementType) = (name, [0], [choices.Count - 1], typeof(object));
        Choice = Array.AsReadOnly(choices.ToArray());
        Genes = [new WholeGene(GeneKind.Choice, 0, choices.Count - 1)];
    }

    public string Name { get; }

    /// <summary>A number, a vector where the elements' bounds differ, or null for a choice.</summary>
    public object? LowerBound => Shown(_lower);

    public object? UpperBound => Shown(_upper);

    public bool Integer => Scale.Integer;

    public double? Step => Scale.Step;

    public bool LogScale => Scale.LogScale;

    /// <summary>The length of a vector; null for a single value.</summary>
    public int? Dimension { get; }

    public IReadOnlyList<object?>? Choice { get; }

    internal NumberScale Scale { get; }

    internal Gene[] Genes { get; }

    /// <summary>double, int, long, or object for a choice.</summary>
    internal Type ElementType { get; }

    public override string ToString() => Name;

    internal (double Lower, double Upper) Bounds(int element) =>
        (_lower[_lower.Length == 1 ? 0 : element], _upper[_upper.Length == 1 ? 0 : element]);

    /// <summary>The value as a script sees it. A vector is a new array each time, so a script may write to it.</summary>
    internal object? ToArgument(ReadOnlySpan<double> values)
    {
        if (Choice is not null)
        {
            return Choice[(int)values[0]];
        }

        if (ElementType == typeof(double))
        {
            return Dimension is null ? values[0] : values.ToArray();
        }

        if (ElementType == typeof(int))
        {
            return Dimension is null ? (int)values[0] : Array.ConvertAll(values.ToArray(), value => (int)value);
        }

        return Dimension is null ? (long)values[0] : Array.ConvertAll(values.ToArray(), value => (long)value);
    }

    /// <summary>The value as a row shows it.</summary>
    internal object? ToColumn(ReadOnlySpan<double> values) => Dimension is null ? ToArgument(values) : new VectorValue((Array)ToArgument(values)!);

    internal string ToText(ReadOnlySpan<double> values) => Convert.ToString(ToColumn(values), CultureInfo.InvariantCulture) ?? "";

    private object? Shown(double[] bounds) => Choice is not null ? null : bounds.Length == 1 ? bounds[0] : new VectorValue(bounds);
}
