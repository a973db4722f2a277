using System.Globalization;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts;

/// <summary>One comparison at the end of a constraint.</summary>
internal sealed record Clause(ExpressionAst Left, Relation Relation, ExpressionAst Right, bool IgnoresCase)
{
    public bool NamesNull => Syntax.IsVariable(Left, "null") || Syntax.IsVariable(Right, "null");

    /// <summary>PowerShell's own verdict, for sides that are not numbers.</summary>
    public bool Holds(object? left, object? right)
    {
        if (Relation == Relation.Equal)
        {
            return LanguagePrimitives.Equals(left, right, IgnoresCase, CultureInfo.InvariantCulture);
        }

        var order = LanguagePrimitives.Compare(left, right, IgnoresCase, CultureInfo.InvariantCulture);
        return Relation switch
        {
            Relation.AtMost => order <= 0,
            Relation.AtLeast => order >= 0,
            Relation.Below => order < 0,
            _ => order > 0,
        };
    }
}

/// <summary>The comparisons, joined by -and, in which a constraint ends.</summary>
internal sealed record ClosingComparisons(ExpressionAst Expression, IReadOnlyList<Clause> Clauses)
{
    /// <summary>Leads the array of sides that a rewritten constraint outputs, to tell it from any other output.</summary>
    public const string Marker = "TwinkleGa.Sides";

    /// <summary>Null for a pass-or-fail block. A block that plainly ends in a number is refused.</summary>
    public static ClosingComparisons? Find(CapturedScript script)
    {
        var last = script.Ast.EndBlock?.Statements.LastOrDefault();
        if (Syntax.ExpressionOf(last is ReturnStatementAst exit ? exit.Pipeline : last) is not { } expression)
        {
            return null;
        }

        var clauses = new List<Clause>();
        if (Collect(expression, clauses))
        {
            return new ClosingComparisons(expression, clauses);
        }

        return Syntax.WithoutParentheses(expression) switch
        {
            BinaryExpressionAst binary when IsArithmetic(binary.Operator) => throw BareNumber(script),
            ConstantExpressionAst constant when Values.AsNumber(constant.Value) is not null => throw BareNumber(script),
            _ => null,
        };
    }

    /// <summary>
    /// As <see cref="Objective.LeftLimits"/>. A journal keeps a constraint on one line, where a comment or a command would swallow
    /// the rest, so each two words are parsed by themselves. A run reads the same text, and so agrees with its journal.
    /// </summary>
    public static double[][] LeftLimits(IEnumerable<string> constraints) =>
    [
        .. constraints.Select(text => text.Split(' ')).Select(words => words.Zip([.. words[1..], ""])
            .Where(pair => pair.First.Contains('-') || pair.Second.StartsWith('-'))
            .SelectMany(pair => Parser.ParseInput($"{pair.First} {pair.Second} 0", out _, out _).All<BinaryExpressionAst>())
            .Where(binary => RelationOf(binary.Operator) is Relation.AtMost or Relation.AtLeast or Relation.Equal)
            .Select(binary => Values.AsNumber((Syntax.WithoutParentheses(binary.Left) as ConstantExpressionAst)?.Value))
            .OfType<double>()
            .ToArray()),
    ];

    public static bool AreSides(object? output) => output is object?[] { Length: > 0 } sides && Marker.Equals(Values.Unwrap(sides[0]));

    public static FaultException BareNumber(CapturedScript script) => Fault.Argument("BareNumberConstraint",
        $"{script.Role}, {{ {script.Text} }}, gives a number, and libraries disagree on which sign is allowed. Add -ge 0 or -le 0.");

    private static bool IsArithmetic(TokenKind operation) =>
        operation is TokenKind.Plus or TokenKind.Minus or TokenKind.Multiply or TokenKind.Divide or TokenKind.Rem;

    private static Relation? RelationOf(TokenKind operation) => operation switch
    {
        TokenKind.Ile or TokenKind.Cle => Relation.AtMost,
        TokenKind.Ige or TokenKind.Cge => Relation.AtLeast,
        TokenKind.Ilt or TokenKind.Clt => Relation.Below,
        TokenKind.Igt or TokenKind.Cgt => Relation.Above,
        TokenKind.Ieq or TokenKind.Ceq => Relation.Equal,
        _ => null,
    };

    private static bool Collect(ExpressionAst expression, List<Clause> clauses)
    {
        if (Syntax.WithoutParentheses(expression) is not BinaryExpressionAst binary)
        {
            return false;
        }

        if (RelationOf(binary.Operator) is not { } relation)
        {
            return binary.Operator == TokenKind.And && Collect(binary.Left, clauses) && Collect(binary.Right, clauses);
        }

        var ignoresCase = !TokenTraits.HasTrait(binary.Operator, TokenFlags.CaseSensitiveOperator);
        clauses.Add(new Clause(binary.Left, relation, binary.Right, ignoresCase));
        return true;
    }
}
