using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>What the compiler knows of a value's type.</summary>
/// <param name="Type">How compiled code holds the value.</param>
internal record Shape(Type Type, string Description)
{
    public static readonly Shape Int = new(typeof(int), "a number");
    public static readonly Shape Real = new(typeof(double), "a number");
    public static readonly Shape Mixed = new(typeof(Mixed), "a number");
    public static readonly Shape Wide = new(typeof(Wide), "a number");
    public static readonly Shape Bool = new(typeof(bool), "a boolean");
    public static readonly Shape Text = new(typeof(string), "text");

    public bool IsNumber => this == Int || this == Real || this == Mixed || this == Wide;

    /// <summary>The shape of a .NET type; null for a type that compiled code does not hold.</summary>
    public static Shape? Of(Type type) =>
        type == typeof(long) || type == typeof(decimal)
            ? Wide
            : Array.Find([Int, Real, Mixed, Wide, Bool, Text], shape => shape.Type == type);

    /// <summary>The narrowest shape that holds the values of both, with their types kept apart.</summary>
    public Shape Join(Shape other) => (this, other) switch
    {
        _ when this == other => this,
        ({ IsNumber: true }, { IsNumber: true }) => this == Wide || other == Wide ? Wide : Mixed,
        (ArrayShape left, ArrayShape right) => ArrayShape.Untyped(left.Element.Join(right.Element)),
        _ => AnyShape.Join(this, other),
    };
}

/// <param name="Stored">The type of the .NET array's elements, which may be boxed.</param>
/// <param name="IsTyped">True for a double[] and its like, which convert what is stored in them; false for an object[].</param>
/// <param name="IsShared">True when others can see the array, so that compiled code must not write to it.</param>
internal sealed record ArrayShape(Shape Element, Type Stored, bool IsTyped, bool IsShared = false)
    : Shape(typeof(Elements<>).MakeGenericType(Stored), "an array")
{
    public static ArrayShape Untyped(Shape element) => new(element, element.Type, IsTyped: false);

    public static ArrayShape Typed(Type element) => element.IsValueType && Of(element) is { } shape
        ? new(shape, element, IsTyped: true)
        : throw new NotCompiledException($"an array of [{element.Name}]");
}

/// <summary>A variable with -For or -Into, or a row of its grid. It is held as the array of its values, and in no other way.</summary>
internal sealed record KeyedShape(KeyList Keys, ArrayShape Values) : Shape(Values.Type, "a variable with keys");
