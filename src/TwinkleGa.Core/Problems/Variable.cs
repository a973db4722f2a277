using System.Globalization;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa;

/// <summary>One setting to search over: a number, a vector of numbers, or a choice.</summary>
public sealed class Variable
{
    internal Variable(string name, Domain domain)
    {
        Name = name;
        Domain = domain;
    }

    /// <summary>Each bound is one number, or one for each element of a vector.</summary>
    internal Variable(string name, double[] lower, double[] upper, NumberScale scale = default, int? dimension = null)
        : this(name, new NumberDomain(name, lower, upper, scale, dimension))
    {
    }

    internal Variable(string name, double lower, double upper, NumberScale scale = default, int? dimension = null)
        : this(name, [lower], [upper], scale, dimension)
    {
    }

    internal Variable(string name, IReadOnlyList<object?> choices)
        : this(name, new ChoiceDomain(name, choices))
    {
    }

    public string Name { get; }

    /// <summary>A number, a vector where the elements' bounds differ, or null for a choice.</summary>
    public object? LowerBound => Domain is NumberDomain numbers ? Shown(numbers.Lower) : null;

    public object? UpperBound => Domain is NumberDomain numbers ? Shown(numbers.Upper) : null;

    public bool Integer => Scale.Integer;

    public double? Step => Scale.Step;

    public bool LogScale => Scale.LogScale;

    /// <summary>The length of a vector; null for a single value.</summary>
    public int? Dimension => (Domain as NumberDomain)?.Dimension;

    public IReadOnlyList<object?>? Choice => (Domain as ChoiceDomain)?.Items;

    internal Domain Domain { get; }

    internal NumberScale Scale => (Domain as NumberDomain)?.Scale ?? default;

    internal Gene[] Genes => Domain.Genes;

    /// <inheritdoc cref="Domain.ElementType"/>
    internal Type ElementType => Domain.ElementType;

    public override string ToString() => Name;

    /// <summary>The least and the greatest coordinate of one element.</summary>
    internal (double Lower, double Upper) Bounds(int element) =>
        Domain is NumberDomain numbers ? numbers.Bounds(element) : (Genes[element].Lower, Genes[element].Upper);

    /// <inheritdoc cref="Domain.Allows"/>
    internal bool Allows(ReadOnlySpan<double> coordinates) => Domain.Allows(coordinates);

    /// <inheritdoc cref="Domain.ToArgument"/>
    internal object? ToArgument(ReadOnlySpan<double> coordinates) => Domain.ToArgument(coordinates);

    /// <inheritdoc cref="Domain.ToColumn"/>
    internal object? ToColumn(ReadOnlySpan<double> coordinates) => Domain.ToColumn(coordinates);

    internal string ToText(ReadOnlySpan<double> coordinates) => Convert.ToString(ToColumn(coordinates), CultureInfo.InvariantCulture) ?? "";

    private static object Shown(double[] bounds) => bounds.Length == 1 ? bounds[0] : new VectorValue(bounds);
}
