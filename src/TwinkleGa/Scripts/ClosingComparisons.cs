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

/// <summary>A statement whose output a constraint is judged by.</summary>
/// <param name="Clauses">The comparisons that it joins by -and; none where it only passes or fails.</param>
/// <param name="Loops">The loops around it, outermost first: statements, and the blocks of ForEach-Object.</param>
internal sealed record Verdict(ExpressionAst Expression, IReadOnlyList<Clause> Clauses, IReadOnlyList<Ast> Loops)
{
    /// <summary>What a rewritten constraint outputs in place of the expression.</summary>
    public IEnumerable<ExpressionAst> Sides =>
        Clauses.Count == 0 ? [Expression] : Clauses.SelectMany(clause => new[] { clause.Left, clause.Right });
}

/// <summary>The comparisons in which a constraint ends, or all that it outputs where some come from a loop.</summary>
internal sealed record ClosingComparisons(IReadOnlyList<Verdict> Verdicts)
{
    /// <summary>Leads the array that a rewritten verdict outputs: then come its number, its sides and the items of its loops.</summary>
    public const string Marker = "TwinkleGa.Sides";

    public bool HasLoop { get; } = Verdicts.Any(verdict => verdict.Loops.Count > 0);

    /// <summary>Null for a pass-or-fail block. A block that plainly ends in a number is refused.</summary>
    public static ClosingComparisons? Find(CapturedScript script)
    {
        Verdict[] verdicts = [.. OutputStatements.Of(script.Ast).Where(output => IsTest(output.Expression))
            .Select(output => new Verdict(output.Expression, ClausesOf(output.Expression), output.Loops))];
        if (Array.Exists(verdicts, IsRepeated))
        {
            return new(verdicts);
        }

        var last = script.Ast.EndBlock?.Statements.LastOrDefault();
        if (Syntax.ExpressionOf(last is ReturnStatementAst exit ? exit.Pipeline : last) is not { } expression)
        {
            return null;
        }

        return Syntax.WithoutParentheses(expression) switch
        {
            _ when ClausesOf(expression) is { Count: > 0 } clauses => new([new Verdict(expression, clauses, [])]),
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

    public static Relation? RelationOf(TokenKind operation) => operation switch
    {
        TokenKind.Ile or TokenKind.Cle => Relation.AtMost,
        TokenKind.Ige or TokenKind.Cge => Relation.AtLeast,
        TokenKind.Ilt or TokenKind.Clt => Relation.Below,
        TokenKind.Igt or TokenKind.Cgt => Relation.Above,
        TokenKind.Ieq or TokenKind.Ceq => Relation.Equal,
        _ => null,
    };

    /// <summary>A loop that only looks for a reason to return, or to output $false, leaves its block a single pass or fail.</summary>
    private static bool IsRepeated(Verdict verdict) => verdict is { Loops.Count: > 0, Expression: not VariableExpressionAst }
        && (verdict.Expression.Parent.Parent.Parent is not ReturnStatementAst || verdict.Loops.Any(loop => loop is ScriptBlockAst));

    /// <summary>Whether the text alone shows a test. A call may give a Boolean by accident, as the Add of a set does.</summary>
    private static bool IsTest(ExpressionAst expression) => Syntax.WithoutParentheses(expression) switch
    {
        BinaryExpressionAst binary =>
            binary.Operator is TokenKind.And or TokenKind.Or or TokenKind.Xor or (>= TokenKind.Ieq and <= TokenKind.IsNot),
        UnaryExpressionAst unary => unary.TokenKind is TokenKind.Not or TokenKind.Exclaim,
        var other => Syntax.IsVariable(other, "true") || Syntax.IsVariable(other, "false"),
    };

    /// <summary>None unless all that the expression joins by -and are comparisons.</summary>
    private static List<Clause> ClausesOf(ExpressionAst expression) => Syntax.WithoutParentheses(expression) switch
    {
        BinaryExpressionAst binary when RelationOf(binary.Operator) is { } relation =>
            [new(binary.Left, relation, binary.Right, !TokenTraits.HasTrait(binary.Operator, TokenFlags.CaseSensitiveOperator))],
        BinaryExpressionAst { Operator: TokenKind.And } both
            when ClausesOf(both.Left) is [_, ..] left && ClausesOf(both.Right) is [_, ..] right => [.. left, .. right],
        _ => [],
    };
}
