using System.Collections.Concurrent;
using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>Makes a read of the caller's data look in the <see cref="ReadCache"/> first.</summary>
internal static class CachedReads
{
    private static readonly ConcurrentDictionary<string, int> Numbers = [];
    private static int _lastNumber;

    /// <param name="way">The same for all reads that give the same value for a target and a key.</param>
    /// <param name="target">Code that is cheap to run again, as the key's must be.</param>
    /// <param name="read">The code for a miss, which gives an <see cref="Any"/>.</param>
    public static Expression Of(string way, Expression target, Operand? key, Expression read)
    {
        var number = Numbers.GetOrAdd(way, _ => Interlocked.Increment(ref _lastNumber));
        var value = Expression.Variable(typeof(Any));
        Expression[] place =
        [
            Expression.Property(Emit.Frame, nameof(Frame.Reads)),
            target.Type == typeof(Any) ? Expression.Field(target, nameof(Any.Reference)) : target,
            Expression.Constant(number),
            key?.ToAny() ?? Expression.Default(typeof(Any)),
        ];
        var isKept = Expression.Call(typeof(ReadCache), nameof(ReadCache.TryGet), null, [.. place, value]);
        var keep = Expression.Call(typeof(ReadCache), nameof(ReadCache.Keep), null, [.. place, read]);
        return Expression.Block([value], Expression.IfThen(Expression.Not(isKept), Expression.Assign(value, keep)), value);
    }

    /// <summary>A read by a computed key. Only the caller's objects are worth looking for, and only by a key that comes again.</summary>
    /// <param name="areKeysFresh">Whether text may be a new object each time.</param>
    public static Operand ByKey(string way, Operand target, Operand key, bool areKeysFresh, Func<Operand, Operand, Operand> read) =>
        target.Shape is AnyShape { Captured.Count: > 0, Element: null }
        && (key.Shape.IsNumber || (!areKeysFresh && key.Shape is not ArrayShape))
            ? Operand.LetAll([target, key], held =>
            {
                var value = read(held[0], held[1]);
                return value with { Code = Of(way, held[0].Code, held[1], value.Code) };
            })
            : read(target, key);
}
