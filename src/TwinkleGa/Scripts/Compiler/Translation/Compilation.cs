using System.Linq.Expressions;
using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>What is learnt about one script. It is translated again and again, until a pass learns nothing new.</summary>
internal sealed class Compilation(CapturedScript script, SearchSpace space)
{
    /// <summary>
    /// Functions are written out at each call, so a short script can stand for a very long one. The JIT gives up optimizing a long
    /// method, and then keeps each struct in a place of its own on the stack, so a struct counts for more.
    /// </summary>
    private const int MostNodes = 100_000;
    private const int NodesPerStruct = 5;
    private const int MostPasses = 100;

    private readonly Dictionary<object, Cell> _cells = [];
    private readonly List<BinaryExpression> _atStart = [];
    private int _nodes;

    public CapturedScript Script => script;

    public Assumptions Assumptions { get; } = new(script, space.Variables.SelectMany(variable => variable.Items ?? []));

    /// <summary>Whether anything assigns to an element. If nothing does, arrays can be shared and copied freely.</summary>
    public bool WritesElements { get; } = script.Bodies.Any(body => body.All<IndexExpressionAst>().Any(Syntax.IsWritten));

    /// <summary>Whether anything plainly turns a number into text.</summary>
    public bool MakesText { get; } =
        script.Bodies.Any(body => (body.Parent as FunctionDefinitionAst ?? (Ast)body).All<Ast>().Any(IsText));

    /// <summary>Whether + or -join plainly makes text, which is a new object each time and so no key for the cache.</summary>
    public bool JoinsText { get; } = script.Bodies.Any(body => body.All<BinaryExpressionAst>().Any(binary =>
        IsText(binary) || binary is { Operator: TokenKind.Plus, Right: StringConstantExpressionAst }));

    /// <summary>What a pass has found wanting: outputs that take several values, and loops that set their variable again.</summary>
    public HashSet<object> Irregular { get; } = [];

    /// <summary>The code that always gives the same array, and that array.</summary>
    public Dictionary<Expression, object?[]> KnownArrays { get; } = [];

    /// <summary>Set when a pass has changed what the code that it made earlier relies on.</summary>
    public bool IsStale { get; set; }

    public Expression Settle(Func<Expression> pass)
    {
        for (var passes = 0; passes < MostPasses; passes++)
        {
            IsStale = false;
            _nodes = 0;
            _atStart.Clear();
            var result = pass();
            if (!IsStale)
            {
                return Expression.Block(_atStart.Select(start => (ParameterExpression)start.Left), [.. _atStart, result]);
            }
        }

        throw new NotCompiledException("variables whose types keep changing");
    }

    /// <summary>A variable that is given this value when the kernel is called, and lasts for that call.</summary>
    public Expression AtStart(Expression value)
    {
        _atStart.Add(Expression.Assign(Expression.Variable(value.Type), value));
        return _atStart[^1].Left;
    }

    public Cell Cell(object key) => _cells.TryGetValue(key, out var cell) ? cell : _cells[key] = new Cell(this);

    /// <summary>
    /// The shape of a new object[]. A write through one name may reach any of them, so where there are writes they all have one shape.
    /// </summary>
    public ArrayShape NewList(Shape element) => WritesElements
        ? ArrayShape.Untyped(Cell(nameof(NewList)).Fit(element is ArrayShape ? AnyShape.Holding(element) : element))
        : ArrayShape.Untyped(element);

    /// <summary>
    /// Arrays of different shapes are joined by copying them, and a copy would miss a later write. New lists come to one shape anyway.
    /// </summary>
    public Shape Join(Shape left, Shape right) =>
        WritesElements && left != right && left is ArrayShape first && right is ArrayShape second
        && (first.IsTyped || first.IsShared || second.IsTyped || second.IsShared)
            ? AnyShape.Join(left, right)
            : left.Join(right);

    public void CountStruct(Type type) => _nodes += type is { IsValueType: true, IsPrimitive: false } ? NodesPerStruct - 1 : 0;

    public void CountNode()
    {
        _nodes++;
        if (_nodes > MostNodes || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new NotCompiledException("a script of this length or depth");
        }
    }

    private static bool IsText(Ast node) => node switch
    {
        TypeConstraintAst type => type.TypeName.FullName.Contains("string", StringComparison.OrdinalIgnoreCase),
        BinaryExpressionAst { Operator: TokenKind.Plus } sum => sum.Left is StringConstantExpressionAst,
        BinaryExpressionAst binary => binary.Operator == TokenKind.Join,
        _ => node is ExpandableStringExpressionAst,
    };
}
