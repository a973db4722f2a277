using System.Numerics;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>A compiled script, shared by all threads. The point starts at <paramref name="offset"/>.</summary>
internal delegate double Kernel(double[] buffer, int offset, Frame frame);

/// <summary>What one thread's calls of a kernel read and write, apart from the point.</summary>
internal sealed class Frame : IDisposable
{
    private readonly Array?[] _vectors;
    private readonly CancellationTokenRegistration _registration;
    private volatile bool _isCancelled;

    public Frame(int variables, CancellationToken cancellation)
    {
        _vectors = new Array?[variables];
        Cancellation = cancellation;
        _registration = cancellation.UnsafeRegister(_ => _isCancelled = true, null);
    }

    public CancellationToken Cancellation { get; }

    /// <summary>One branch in a loop, where asking the token takes two.</summary>
    public bool IsCancelled => _isCancelled;

    /// <summary>They reach the trial only when the call has ended without a hand-over.</summary>
    public List<Comparison> Comparisons { get; } = [];

    /// <summary>The columns that a model reads in place of its data's, each at least as long as <see cref="Predictions"/>.</summary>
    public double[][]? Columns { get; init; }

    /// <summary>Where this is set, a model fills it and computes no residuals.</summary>
    public double[]? Predictions { get; init; }

    /// <inheritdoc cref="Trial.Residuals"/>
    public double[]? Residuals { get; set; }

    /// <summary>A vector as the script's own array, to write to or to read as integers.</summary>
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

    public void Measure(int constraint, double left, Relation relation, double right) =>
        Comparisons.Add(new(constraint, left, relation, right));

    public void Judge(int constraint, bool passed) => Comparisons.Add(Comparison.PassOrFail(constraint, passed));

    public void Dispose() => _registration.Dispose();
}
