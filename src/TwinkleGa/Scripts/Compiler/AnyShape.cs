using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>A value whose type shows only at run time. All that is said of it here is a guess, which the code checks.</summary>
/// <param name="Captured">The caller's objects that it may be, as they were when the block was compiled.</param>
/// <param name="IsOpen">Whether it may also be some other object, such as one that the script has made.</param>
/// <param name="Element">The shape of what it gives when it is enumerated, where that is known.</param>
internal sealed record AnyShape(CapturedObjects Captured, bool IsOpen, Shape? Element = null)
    : Shape(typeof(Any), "a value of any type")
{
    /// <summary>A list may come to hold itself, so the guesses must end somewhere.</summary>
    private const int DeepestGuess = 2;

    public static readonly AnyShape Open = new(CapturedObjects.None, IsOpen: true);

    /// <summary>$null, a number, a boolean or text.</summary>
    public static readonly AnyShape Scalar = new(CapturedObjects.None, IsOpen: false);

    public bool IsOnlyCaptured => !IsOpen && Captured.Count > 0;

    /// <summary>A list that the script has made, or the single value that stands for one.</summary>
    public static AnyShape ListOf(Shape element) =>
        Open with { Element = Shortened(element is ArrayShape ? Holding(element) : element, DeepestGuess) };

    /// <summary>What is still known of a value once it is held as <see cref="Any"/>.</summary>
    public static AnyShape Holding(Shape shape) => shape switch
    {
        AnyShape any => any,
        ArrayShape array => ListOf(array.Element),
        _ => Scalar,
    };

    /// <summary>The shape of what a value gives when it is enumerated.</summary>
    public static Shape ElementOf(Shape shape) => shape switch
    {
        ArrayShape array => array.Element,
        AnyShape any => any.Element ?? any with { Captured = any.Captured.Enumerated },
        _ => shape,
    };

    public static AnyShape Join(Shape left, Shape right)
    {
        var first = Holding(left);
        var second = Holding(right);
        var joined = new AnyShape(first.Captured.Union(second.Captured), first.IsOpen || second.IsOpen);
        return (first.Element ?? second.Element) is null
            ? joined
            : joined with { Element = ListOf(ElementOf(left).Join(ElementOf(right))).Element };
    }

    private static Shape Shortened(Shape shape, int depth) =>
        shape is AnyShape { Element: { } element } list ? list with { Element = depth > 1 ? Shortened(element, depth - 1) : null } : shape;
}
