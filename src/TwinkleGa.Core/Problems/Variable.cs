using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa;

/// <summary>One setting to search over: a number, a choice, a vector or a dictionary of either, an order or a subset.</summary>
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
        : this(name, new ChoiceDomain(name, new ItemList(choices)))
    {
    }

    public string Name { get; }

    /// <summary>A number, a vector where the elements' bounds differ, or null for items and where there is no bound.</summary>
    public object? LowerBound => Shown(Declaration.Bounds?.Lower);

    public object? UpperBound => Shown(Declaration.Bounds?.Upper);

    public bool Integer => Scale.Integer;

    public double? Step => Scale.Step;

    public bool LogScale => Scale.LogScale;

    /// <summary>The length of a vector of numbers or choices; null for any other variable.</summary>
    public int? Dimension => Declaration.Dimension;

    public IReadOnlyList<object?>? Choice => Declaration.Choice?.Values;

    public IReadOnlyList<object?>? Permutation => Declaration.Permutation?.Values;

    public IReadOnlyList<object?>? Subset => Declaration.Subset?.Values;

    public IReadOnlyList<object?>? For => Declaration.Keys?.Rows.Items;

    public IReadOnlyList<object?>? By => Declaration.Keys?.Columns?.Items;

    public IReadOnlyList<object?>? Into => Declaration.Into?.Items;

    /// <summary>The fewest items of a subset. A property named Count would hide the one that PowerShell gives every object.</summary>
    public int? MinCount => Declaration.Count?.Least;

    public int? MaxCount => Declaration.Count?.Most;

    /// <summary>The value that is in use today, as a row would show it.</summary>
    public object? Default => DefaultCoordinates is null ? null : ToColumn(DefaultCoordinates);

    /// <summary>Null without a default. Never write to it.</summary>
    internal double[]? DefaultCoordinates { get; init; }

    /// <summary>The block of -When, which a problem turns into a <see cref="Condition"/>.</summary>
    internal object? When { get; init; }

    /// <summary>What a choice, an order or a subset is made of; null for numbers.</summary>
    internal IReadOnlyList<object?>? Items => Domain.Items?.Values;

    internal Domain Domain { get; }

    internal NumberScale Scale => Declaration.Scale;

    internal Gene[] Genes => Domain.Genes;

    /// <inheritdoc cref="Domain.ElementType"/>
    internal Type ElementType => Domain.ElementType;

    /// <summary>True for an order, a subset or a vector of choices.</summary>
    internal bool IsItemList => Domain.Items is not null && Domain.Form != ValueForm.Item;

    private Declaration Declaration => Domain.Declaration;

    public override string ToString() => Name;

    /// <inheritdoc cref="Domain.Allows"/>
    internal bool Allows(ReadOnlySpan<double> coordinates) => Domain.Allows(coordinates);

    /// <inheritdoc cref="Domain.ToArgument"/>
    internal object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null) =>
        double.IsNaN(coordinates[0]) ? null : Domain.ToArgument(coordinates, copies);

    /// <inheritdoc cref="Domain.ToColumn"/>
    internal object? ToColumn(ReadOnlySpan<double> coordinates) => double.IsNaN(coordinates[0]) ? null : Domain.ToColumn(coordinates);

    /// <inheritdoc cref="Domain.ToText"/>
    internal string ToText(ReadOnlySpan<double> coordinates) => double.IsNaN(coordinates[0]) ? "" : Domain.ToText(coordinates);

    private static object? Shown(double[]? bounds) => bounds is { Length: > 1 } ? new VectorValue(Array.ConvertAll(bounds, Shown))
        : Shown(bounds?[0] ?? double.NaN);

    private static object? Shown(double bound) => double.IsFinite(bound) ? bound : null;
}
