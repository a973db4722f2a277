using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Data.Tables;
using TwinkleGa.Scripts;

namespace TwinkleGa.Data.FitRows;

/// <summary>Tells from a model's text which of its columns it wants as text: as a key, in a switch, or in a comparison.</summary>
internal sealed class TextUses(CapturedScript model, SearchSpace space)
{
    private enum Use
    {
        Other,

        /// <summary>A number would do too, as an index or a dose.</summary>
        Either,
        Text,
    }

    /// <summary>Where the model leaves it open, or also computes with the column, the first rows decide.</summary>
    public bool IsText(string name, Table table, int column)
    {
        var uses = UsesOf(name, new(StringComparer.OrdinalIgnoreCase)).ToList();
        var cells = table.Sample.Select(row => row.ElementAtOrDefault(column)).OfType<string>().Where(cell => !CellText.MeansMissing(cell));
        var words = cells.Sum(cell => CellText.IsValue(cell) || StartsAsANumber(cell) ? -1 : 1);
        return words > 0 ? uses.Exists(use => use != Use.Other) : uses.Contains(Use.Text) && !uses.Contains(Use.Other);
    }

    /// <summary>Such as 1.5 ms or $20. As text it would be compared and multiplied wrongly, in silence.</summary>
    private static bool StartsAsANumber(string cell) => char.IsDigit(cell.FirstOrDefault(char.IsLetterOrDigit));

    private static bool IsLookup(InvokeMemberExpressionAst call) => !call.Static
        && call.Member.Extent.Text.ToUpperInvariant() is "CONTAINS" or "CONTAINSKEY" or "INDEXOF" or "ITEM" or "GET_ITEM" or "TRYGETVALUE";

    private static Use Beside(Ast other) => other switch
    {
        StringConstantExpressionAst text when !CellText.IsValue(text.Value) => Use.Text,
        ConstantExpressionAst { Value: ValueType } => Use.Other,
        ArrayLiteralAst list => list.Elements.Max(Beside),
        _ => Use.Either,
    };

    private IEnumerable<Use> UsesOf(string name, HashSet<string> followed) => !followed.Add(name) ? [] : model.Bodies
        .SelectMany(body => body.All<VariableExpressionAst>())
        .Where(read => Syntax.IsVariable(read, name) && !Syntax.IsWritten(read) && OutputStatements.ItemOf(read.Parent) != read)
        .SelectMany(read => UsesOf(read, followed));

    /// <param name="value">What holds the column, or under -AllRows one of its cells.</param>
    private IEnumerable<Use> UsesOf(Ast value, HashSet<string> followed) => value.Parent switch
    {
        IndexExpressionAst lookup when lookup.Index == value => [KeyOf(lookup.Target)],
        MemberExpressionAst lookup when lookup.Member == value => [KeyOf(lookup.Expression)],
        InvokeMemberExpressionAst call when call.Expression != value && IsLookup(call) => [KeyOf(call.Expression)],
        SwitchStatementAst choice => [choice.Clauses.Select(clause => Beside(clause.Item1)).DefaultIfEmpty(Use.Either).Max()],
        BinaryExpressionAst { Operator: >= TokenKind.Ieq and <= TokenKind.Csplit } test =>
            [Beside(test.Left == value ? test.Right : test.Left)],
        AssignmentStatementAst { Operator: TokenKind.Equals, Left: VariableExpressionAst copy } => UsesOf(copy.Name(), followed),
        ForEachStatementAst loop => UsesOf(loop.Variable.Name(), followed),
        CommandAst => [Use.Either, Use.Other],
        ParameterAst => [],
        MemberExpressionAst size when Syntax.KeyOf(size)?.ToUpperInvariant() is "COUNT" or "LENGTH" => [],
        IndexExpressionAst or ParenExpressionAst or CommandExpressionAst or PipelineAst or ExpandableStringExpressionAst =>
            UsesOf(value.Parent, followed),
        ConvertExpressionAst cast when cast.StaticType == typeof(string) => UsesOf(cast, followed),
        _ => [Use.Other],
    };

    private Use KeyOf(ExpressionAst table) => table switch
    {
        IndexExpressionAst { Target: var grid } when IsKeyed(grid) => Use.Text,
        _ when IsKeyed(table) => Use.Text,
        VariableExpressionAst named when Values.Unwrap(model.Variables.GetValueOrDefault(named.Name())) is IDictionary known
            && known.Keys.OfType<string>().Any() => Use.Text,
        _ => Use.Either,
    };

    private bool IsKeyed(ExpressionAst table) =>
        space.Variables.Any(variable => Syntax.IsVariable(table, variable.Name) && variable.Domain.Form is ValueForm.Keyed);
}
