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
        if (key.Code is ConstantExpression { Value: var constant })
        {
            return Arrays.Get(Unchecked(target), Expression.Constant(keys.IndexOf(constant)), countsUp: true);
        }

        return key.Shape is ArrayShape
            ? throw new NotCompiledException("several keys at once")
            : Operand.LetAll([Unchecked(target), key], held => Operand.Of(Position(site, keys, held[1]))
                .Let(position => Arrays.Get(held[0], position.Code, countsUp: true)));
    }

    /// <summary>`$x.Chair`, `$x.Keys` and their like.</summary>
    public static Operand Read(Site site, Operand target, string name) => name.ToUpperInvariant() switch
    {
        "KEYS" => Captures.Of(((KeyedShape)target.Shape).Keys.Keys).After(Values(target).Code),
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
                Operand.Of(OnFinder(nameof(KeyFinder.Contains), new(keys), site.Value(key).NotNull().ToAny())).After(Values(target).Code),
            ("GETENUMERATOR", []) when isEnumeratedAtOnce => new(
                Emit.Call(typeof(KeyFinder), nameof(KeyFinder.Entries), Expression.Constant(keys.Keys), Values(target).ToAny()),
                AnyShape.Open),
            _ => throw new NotCompiledException($"the method {name} of {target.Shape.Description}"),
        };
    }

    private static KeyedShape Keyed(KeyList keys, ArrayShape values) => new(keys, values with { IsTyped = false, IsShared = true });

    private static Operand Unchecked(Operand target) => target with { Shape = ((KeyedShape)target.Shape).Values };

    /// <summary>An inactive variable has none, and is left to PowerShell.</summary>
    private static Operand Values(Operand target) =>
        Unchecked(target).Let(held => held.After(Emit.Require(Expression.GreaterThan(Arrays.Count(held), Expression.Constant(0)))));

    private static Expression OnFinder(string method, KeyFinder finder, params Expression[] arguments) =>
        Emit.Call(typeof(KeyFinder), method, [Expression.Constant(finder), .. arguments]);

    private static Expression Position(Site site, KeyList keys, Operand key)
    {
        if (key.Shape == Shape.Int && keys.Items[0] is int first
            && keys.Items.SequenceEqual(keys.Items.Select((_, at) => (object)(first + at))))
        {
            return Expression.SubtractChecked(key.Code, Expression.Constant(first));
        }

        var finder = new KeyFinder(keys);
        var search = OnFinder(nameof(KeyFinder.Find), finder, key.ToAny());
        if (key.Shape is not AnyShape && key.Shape != Shape.Text)
        {
            return search;
        }

        var last = site.Compilation.NewCallVariable(typeof(int));
        var reference = key.Shape is AnyShape ? Expression.Field(key.Code, nameof(Any.Reference)) : key.Code;
        Expression[] guesses = [Expression.Constant(0), last, Expression.Increment(last)];
        return Expression.Assign(last, guesses.Aggregate(search, (rest, guess) => Expression.Condition(IsAt(guess), guess, rest)));

        Expression IsAt(Expression position) => Emit.Call(typeof(KeyFinder), nameof(KeyFinder.IsAt),
            Expression.Constant(finder.Seen, typeof(object)), position, Expression.Convert(reference, typeof(object)));
    }
}
