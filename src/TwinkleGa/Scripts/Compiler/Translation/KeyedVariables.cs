using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates what a script does with a <see cref="KeyedValue"/>. Compiled code holds only the array of its values.</summary>
internal static class KeyedVariables
{
    /// <param name="elements">The variable as a vector.</param>
    public static Operand Of(ElementKeys keys, int variable, Operand elements)
    {
        var line = Keyed(keys.Columns ?? keys.Rows, (ArrayShape)elements.Shape);
        if (keys.Columns is null)
        {
            return elements with { Shape = line };
        }

        Expression[] arguments = [Expression.Constant(variable), elements.Code, Expression.Constant(keys.Width)];
        var rows = Expression.Call(Emit.Frame, nameof(Frame.Rows), [line.Values.Stored], arguments);
        return new(rows, Keyed(keys.Rows, ArrayShape.Untyped(line)));
    }

    /// <param name="tour">The variable as an order, with anything in the places of the dividers.</param>
    /// <param name="point">The buffer, and where the variable starts in it.</param>
    public static Operand Of(KeyList groups, int variable, Operand tour, Expression[] point)
    {
        var items = (ArrayShape)tour.Shape;
        Expression[] arguments = [Expression.Constant(variable), tour.Code, .. point, Expression.Constant(groups.Count)];
        return new(Expression.Call(Emit.Frame, nameof(Frame.Groups), [items.Stored], arguments), Keyed(groups, ArrayShape.Untyped(items)));
    }

    /// <summary>`$x[$key]`.</summary>
    public static Operand Get(Site site, Operand target, Operand key)
    {
        var keys = ((KeyedShape)target.Shape).Keys;
        return key.Shape is ArrayShape
            ? throw new NotCompiledException("several keys at once")
            : Arrays.Get(Unchecked(target), Position(site, keys, key), nameof(Elements.GetFromStart));
    }

    /// <summary>`$x.Chair`, `$x.Keys` and their like.</summary>
    public static Operand Read(Site site, Operand target, string name) => name.ToUpperInvariant() switch
    {
        "KEYS" => Keys(site, target),
        "VALUES" => Values(target),
        "COUNT" => Operand.Of(Arrays.Count(Values(target))),
        _ when KeyedValue.Members.Contains(name) => throw new NotCompiledException($"the member {name} of {target.Shape.Description}"),
        _ => Get(site, target, Operand.Constant(name)),
    };

    /// <summary>`$x.$name`, where only a text or a whole number means the same as in `$x[$name]`.</summary>
    public static Operand ReadNamed(Site site, Operand target, Operand name) =>
        ((KeyedShape)target.Shape).Keys.Texts.Any(KeyedValue.Members.Contains) || name.Shape is ArrayShape or KeyedShape
            ? throw new NotCompiledException($"a computed member of {target.Shape.Description}")
            : Get(site, target, name.Shape == Shape.Int ? name : Conversions.Narrow(name.ToAny(), Shape.Text));

    public static Operand Call(Site site, Operand target, string name, List<ExpressionAst> arguments, bool isEnumeratedAtOnce)
    {
        var keys = ((KeyedShape)target.Shape).Keys;
        return (name.ToUpperInvariant(), arguments) switch
        {
            ("CONTAINS" or "CONTAINSKEY", [var key]) =>
                Operand.Of(Expression.GreaterThanOrEqual(Search(keys, site.Value(key)), Expression.Constant(0)))
                    .After(Values(target).Code),
            ("GETENUMERATOR", []) when isEnumeratedAtOnce => new(
                Emit.Call(KeyFinder.Entries, Expression.Constant(keys.Keys), Values(target).ToAny()),
                AnyShape.Open),
            _ => throw new NotCompiledException($"the method {name} of {target.Shape.Description}"),
        };
    }

    private static Operand Keys(Site site, Operand target)
    {
        var keys = ((KeyedShape)target.Shape).Keys.Keys;
        var array = Captures.Of(keys).After(Values(target).Code);
        site.Compilation.KnownArrays[array.Code] = keys;
        return array;
    }

    private static KeyedShape Keyed(KeyList keys, ArrayShape values) => new(keys, values with { IsTyped = false, IsShared = true });

    private static Operand Unchecked(Operand target) => target with { Shape = ((KeyedShape)target.Shape).Values };

    /// <summary>An inactive variable has none, and is left to PowerShell.</summary>
    private static Operand Values(Operand target) =>
        Unchecked(target).Let(held => held.After(Emit.Require(Expression.GreaterThan(Arrays.Count(held), Expression.Constant(0)))));

    /// <summary>Out of range for a stranger.</summary>
    private static Expression Position(Site site, KeyList keys, Operand key) => key.Code switch
    {
        ConstantExpression constant => Expression.Constant(keys.IndexOf(constant.Value)),
        _ when key.Shape == Shape.Int && keys.Items[0] is int first
            && keys.Items.SequenceEqual(keys.Items.Select((_, at) => (object)(first + at))) =>
            Expression.SubtractChecked(key.Code, Expression.Constant(first)),
        _ => site.KeyLoop?.Position(key, keys) ?? Search(keys, key),
    };

    private static Expression Search(KeyList keys, Operand key) => CachedRead.Of(
        "key",
        [new(Emit.Call(Any.OfObject, Expression.Constant(keys, typeof(object))), AnyShape.Open), key],
        held => Operand.Of(Emit.Call(KeyFinder.IndexOf, Expression.Constant(keys), held[1].ToAny()))).Code;
}
