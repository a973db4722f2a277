using System.Management.Automation.Language;
using System.Runtime.CompilerServices;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>What is learnt about one script. It is translated again and again, until a pass learns nothing new.</summary>
internal sealed class Compilation(CapturedScript script)
{
    /// <summary>Functions are written out at each call, so a short script can stand for a very long one.</summary>
    private const int MostNodes = 20_000;
    private const int MostPasses = 100;

    private readonly Dictionary<object, Cell> _cells = [];
    private int _nodes;

    public CapturedScript Script => script;

    /// <summary>Whether anything assigns to an element. If nothing does, arrays can be shared and copied freely.</summary>
    public bool WritesElements { get; } = script.Bodies.Any(body => body.All<IndexExpressionAst>().Any(IsWritten));

    /// <summary>The outputs that were found to take several values.</summary>
    public HashSet<object> Lists { get; } = [];

    /// <summary>Set when a pass has changed what the code that it made earlier relies on.</summary>
    public bool IsStale { get; set; }

    public T Settle<T>(Func<T> pass)
    {
        for (var passes = 0; passes < MostPasses; passes++)
        {
            IsStale = false;
            _nodes = 0;
            var result = pass();
            if (!IsStale)
            {
                return result;
            }
        }

        throw new NotCompiledException("variables whose types keep changing");
    }

    public Cell Cell(object key) => _cells.TryGetValue(key, out var cell) ? cell : _cells[key] = new Cell(this);

    /// <summary>
    /// The shape of a new object[]. A write through one name may reach any of them, so where there are writes they all have one shape.
    /// </summary>
    public ArrayShape NewList(Shape element) => WritesElements && element is ArrayShape
        ? throw new NotCompiledException("an array of arrays in a block that writes to elements")
        : ArrayShape.Untyped(WritesElements ? Cell(nameof(NewList)).Fit(element) : element);

    /// <summary>
    /// Arrays of different shapes are joined by copying them, and a copy would miss a later write. New lists come to one shape anyway.
    /// </summary>
    public Shape Join(Shape left, Shape right) =>
        WritesElements && left != right && left is ArrayShape first && right is ArrayShape second
        && (first.IsTyped || first.IsShared || second.IsTyped || second.IsShared)
            ? throw new NotCompiledException("a value that is one of two kinds of array, in a block that writes to elements")
            : left.Join(right);

    public void CountNode()
    {
        if (++_nodes > MostNodes || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new NotCompiledException("a script of this length or depth");
        }
    }

    private static bool IsWritten(Ast node) => node.Parent switch
    {
        AssignmentStatementAst assignment => assignment.Left == node,
        UnaryExpressionAst unary => Assignments.IsStep(unary),
        ArrayLiteralAst list => IsWritten(list),
        _ => false,
    };
}
