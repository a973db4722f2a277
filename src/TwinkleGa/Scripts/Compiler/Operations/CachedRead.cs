using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>
/// A read of the caller's data that looks in the <see cref="ReadCache"/> first. Reads that feed each other, as in `$roads[$from][$to]`
/// and `$roads["$from-$to"]`, merge into one look, since each would else have to wait for the one before.
/// </summary>
/// <param name="way">The same for all reads that give the same value for the same inputs.</param>
/// <param name="inputs">Each is computed once, into the variable beside it.</param>
/// <param name="miss">Gives the value from those variables, without the cache.</param>
/// <param name="alone">Quicker code for a read that merges with no other; null where there is none.</param>
internal sealed class CachedRead(string way, (Operand Value, ParameterExpression Held)[] inputs, Operand miss, Expression? alone = null)
    : Expression
{
    private const int MostInputs = 3;

    private static readonly Expression Cache = Property(Emit.Frame, nameof(Frame.Reads));

    public override ExpressionType NodeType => ExpressionType.Extension;

    public override Type Type => miss.Code.Type;

    public override bool CanReduce => true;

    private (string Way, (Operand Value, ParameterExpression Held)[] Inputs, Operand Miss) Parts => (way, inputs, miss);

    /// <param name="read">Gives a single value, which depends on nothing but the way and the values.</param>
    public static Operand Of(string way, Operand[] values, Func<Operand[], Operand> read, Expression? alone = null)
    {
        List<(Operand Value, ParameterExpression Held)> inputs = [];
        List<Operand> uncached = [];
        foreach (var value in values)
        {
            var room = MostInputs - inputs.Count - (values.Length - uncached.Count - 1);

            // A merged read comes after the later inputs, which must not be able to change what it reads.
            if (value is { Code: CachedRead { Parts: var inner }, Shape: not AnyShape { IsOpen: true } } && inner.Inputs.Length <= room)
            {
                way += $" {uncached.Count}:{inner.Way.Length}:{inner.Way}";
                inputs.AddRange(inner.Inputs);
                uncached.Add(value with { Code = inner.Miss.Code });
                continue;
            }

            inputs.Add((value, Variable(value.Code.Type)));
            uncached.Add(value with { Code = inputs[^1].Held });
        }

        var miss = Operand.LetAll(uncached, held =>
            read(held).After(held.Select(input => Emit.Call(ReadCache.Note, Cache, input.ToAny()))));
        return miss with { Code = new CachedRead(way, [.. inputs], miss, alone) };
    }

    /// <summary>A read by a computed key. Only the caller's objects are worth looking for, and only by a key that comes again.</summary>
    /// <param name="areKeysFresh">Whether text may be a new object each time.</param>
    public static Operand ByKey(string way, Operand target, Operand key, bool areKeysFresh, Func<Operand, Operand, Operand> read) =>
        target.Shape is AnyShape { Captured.Count: > 0, Element: null }
        && (key.Shape.IsNumber || (!areKeysFresh && key.Shape is not ArrayShape))
            ? Of(way, [target, key], held => read(held[0], held[1]))
            : read(target, key);

    public override Expression Reduce() => alone ?? Look();

    private BlockExpression Look()
    {
        var keys = inputs.Select(input => (input.Value with { Code = input.Held }).ToAny());
        var number = Constant(ReadCache.NumberOf(way, inputs.Length));
        Expression[] place = [Cache, number, .. keys, .. Enumerable.Repeat(Default(typeof(Any)), MostInputs - inputs.Length)];
        var value = Variable(typeof(Any));
        var isKept = Call(typeof(ReadCache), nameof(ReadCache.TryGet), null, [.. place, value]);
        var keep = Call(typeof(ReadCache), nameof(ReadCache.Keep), null, [.. place, miss.ToAny()]);
        return Block([value, .. inputs.Select(input => input.Held)],
        [
            .. inputs.Select(input => Assign(input.Held, input.Value.Code)),
            IfThen(Not(isKept), Assign(value, keep)),
            Conversions.Narrow(value, miss.Shape).Code,
        ]);
    }
}
