using System.Linq.Expressions;
using System.Numerics;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>A compiled script, shared by all threads. The point starts at <paramref name="offset"/>.</summary>
internal delegate double Kernel(double[] buffer, int offset, Frame frame);

/// <summary>What one thread's calls of a kernel read and write, apart from the point.</summary>
internal sealed class Frame : IDisposable
{
    private readonly Array?[] _vectors;
    private readonly Array?[] _parts;
    private readonly CancellationTokenRegistration _registration;
    private volatile bool _isCancelled;

    public Frame(int variables, CancellationToken cancellation)
    {
        _vectors = new Array?[variables];
        _parts = new Array?[variables];
        Cancellation = cancellation;
        _registration = cancellation.UnsafeRegister(_ => _isCancelled = true, null);
    }

    public CancellationToken Cancellation { get; }

    /// <summary>One branch in a loop, where asking the token takes two.</summary>
    public bool IsCancelled => _isCancelled;

    /// <summary>Where strict mode is on, what it may forbid is handed over.</summary>
    public bool IsStrict { get; init; }

    public ReadCache Reads { get; init; } = new(isInRun: false);

    /// <summary>Null unless the kernel is a constraint.</summary>
    public TrialFields? Measured { get; init; }

    /// <summary>An objective's output, where that is not simply a number.</summary>
    public Any Output { get; set; }

    /// <summary>They reach the trial only when the call has ended without a hand-over.</summary>
    public List<Comparison> Comparisons { get; } = [];

    /// <summary>The columns that a model reads in place of its data's, each at least as long as <see cref="Predictions"/>.</summary>
    public double[][]? Columns { get; init; }

    /// <summary>Where this is set, a model fills it and computes no residuals.</summary>
    public double[]? Predictions { get; init; }

    /// <inheritdoc cref="Trial.Residuals"/>
    public double[]? Residuals { get; set; }

    /// <summary>A number as we read it from a script, which is not quite as PowerShell's arithmetic does.</summary>
    [MethodImpl(Guard.Inline)]
    public static double OutputNumber(Any value) => value.IsNumber
        ? value.Number
        : Values.ParseInvariant(Any.As<string>(value)) ?? throw new HandOverException();

    /// <summary>A vector as the script's own array, to write to or to read as integers.</summary>
    [MethodImpl(Jit.Hot)]
    public Elements<T> Copy<T>(int variable, double[] buffer, int offset, int count)
        where T : INumberBase<T>
    {
        _vectors[variable] ??= new T[count];
        var copy = (T[])_vectors[variable]!;
        var vector = buffer.AsSpan(offset, count);
        for (var index = 0; index < vector.Length; index++)
        {
            copy[index] = T.CreateTruncating(vector[index]);
        }

        return Elements.Of(copy);
    }

    /// <summary>The items that a vector of indexes lists, or that a subset's flags take.</summary>
    [MethodImpl(Jit.Hot)]
    public Elements<T> Pick<T>(int variable, double[] buffer, int offset, int count, T[] items, bool isSubset)
    {
        _vectors[variable] ??= new T[count];
        var picked = ((T[])_vectors[variable]!).AsSpan();
        var length = 0;
        for (var place = 0; place < count; place++)
        {
            var coordinate = (int)buffer[offset + place];
            picked[length] = items[isSubset ? place : coordinate];
            length += isSubset ? coordinate : 1;
        }

        return new((T[])_vectors[variable]!, 0, length);
    }

    /// <summary>A grid's elements, cut into its rows.</summary>
    [MethodImpl(Jit.Hot)]
    public Elements<Elements<T>> Rows<T>(int variable, Elements<T> cells, int width)
    {
        var rows = (Elements<T>[])(_parts[variable] ??= new Elements<T>[cells.Count / width]);
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new(cells.Items, cells.Offset + row * width, width);
        }

        return Elements.Of(rows);
    }

    /// <summary>An order, cut at the dividers that the point has in it.</summary>
    [MethodImpl(Jit.Hot)]
    public Elements<Elements<T>> Groups<T>(int variable, Elements<T> order, double[] buffer, int offset, int count)
    {
        var groups = (Elements<T>[])(_parts[variable] ??= new Elements<T>[count]);
        var (group, start) = (0, 0);
        for (var place = 0; place <= order.Count; place++)
        {
            if (place == order.Count || buffer[offset + place] > order.Count - count)
            {
                groups[group++] = new(order.Items, order.Offset + start, place - start);
                start = place + 1;
            }
        }

        return Elements.Of(groups);
    }

    [MethodImpl(Jit.Inlined)]
    public void Measure(int constraint, double left, Relation relation, double right) =>
        Comparisons.Add(new(constraint, left, relation, right));

    /// <summary>A closing comparison whose sides may be lists, which are compared element by element.</summary>
    [MethodImpl(Jit.Hot)]
    public void MeasureEach(int constraint, Any left, Relation relation, Any right, bool ignoresCase)
    {
        var lefts = AnyList.Of(left);
        var rights = AnyList.Of(right);
        var count = (lefts ?? rights)?.Count ?? 1;
        Guard.Require(rights is null || rights.Count == count);
        for (var index = 0; index < count; index++)
        {
            var first = AnyList.Current(left, lefts, index);
            var second = AnyList.Current(right, rights, index);
            if (first.IsNumber)
            {
                Measure(constraint, first.Number, relation, OutputNumber(second));
                continue;
            }

            Guard.Require(relation == Relation.Equal && first.Kind == second.Kind && first.Kind is AnyKind.Text or AnyKind.Bool);
            Judge(constraint, AnyComparison.Holds(ExpressionType.Equal, first, second, ignoresCase));
        }
    }

    public void Judge(int constraint, bool passed) => Comparisons.Add(Comparison.PassOrFail(constraint, passed));

    public void Dispose() => _registration.Dispose();
}
