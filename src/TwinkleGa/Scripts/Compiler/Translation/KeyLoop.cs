using System.Linq.Expressions;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>A foreach over an array that is known when compiling. Where its items are keys, their positions are known too.</summary>
/// <param name="site">The place of the loop.</param>
/// <param name="index">Counts the rounds.</param>
internal sealed class KeyLoop(Site site, object?[] items, Expression index, Cell variable)
{
    private bool _isReliedOn;

    /// <summary>Null unless the key is the variable of such a loop, and all items are among the keys.</summary>
    public Expression? Position(Operand key, KeyList keys)
    {
        if (key.Code != variable.Variable)
        {
            return site.KeyLoop?.Position(key, keys);
        }

        // Another object stands for its Name, which may change.
        int[] positions = [.. items.Select(Values.Unwrap)
            .Select(item => item is null or string or ValueType ? keys.IndexOf(item) : keys.IndexOfItem(item))];
        if (positions.Contains(-1))
        {
            return null;
        }

        _isReliedOn = true;
        return positions.SequenceEqual(Enumerable.Range(0, items.Length)) ? index : InRound(positions);
    }

    /// <summary>The round's item. Ask once the body is translated: if that relies on the items, one that is replaced hands over.</summary>
    public Expression Item(Operand array)
    {
        if (!_isReliedOn)
        {
            return Arrays.GetWithin(array, index).Code;
        }

        site.Compilation.AtStart(Emit.Call(KeyFinder.Unchanged, Constant(items), Constant(items.ToArray())));
        var shape = AnyShape.ElementOf(array.Shape);
        var values = Array.ConvertAll(items, item => NumericText.Parsed(Any.OfBoxed(item)));
        return shape == Shape.Text ? InRound(Array.ConvertAll(values, Any.As<string>)) : Conversions.Narrow(InRound(values), shape).Code;
    }

    private static Expression Constant<T>(T[] values) =>
        Emit.OnElements(nameof(Elements.OfKnown), typeof(T), Expression.Constant(values, typeof(object)));

    private Expression InRound<T>(T[] values) =>
        Emit.OnElements(nameof(Elements.GetWithin), typeof(T), site.Compilation.AtStart(Constant(values)), index);
}
