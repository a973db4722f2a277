using System.Management.Automation.Language;

namespace TwinkleGa.Scripts;

/// <summary>Finds the expressions whose values a block outputs as they are, each with the loops around it.</summary>
internal static class OutputStatements
{
    public static IEnumerable<(ExpressionAst Expression, Ast[] Loops)> Of(ScriptBlockAst body, params Ast[] loops) =>
        body.EndBlock is { Unnamed: true } block ? Within(block.Statements, loops) : [];

    public static bool EndsInLoop(ScriptBlockAst body) =>
        body.EndBlock?.Statements.LastOrDefault() is { } last && (last is LoopStatementAst || RepeatedBlocks(last).Any());

    /// <summary>The variable that holds a loop's item or counter; null where there is none.</summary>
    public static VariableExpressionAst? ItemOf(Ast loop) => loop switch
    {
        ForEachStatementAst each => each.Variable,
        ForStatementAst { Initializer: AssignmentStatementAst start } => Syntax.Targets(start.Left).FirstOrDefault(),
        _ => null,
    };

    private static IEnumerable<(ExpressionAst, Ast[])> Within(IEnumerable<StatementAst?>? statements, Ast[] loops) =>
        (statements ?? []).OfType<StatementAst>().SelectMany(statement => statement switch
        {
            LoopStatementAst loop => Within(loop.Body.Statements, [.. loops, loop]),
            IfStatementAst choice => Branches(choice.Clauses.Select(clause => clause.Item2).Append(choice.ElseClause), loops),
            SwitchStatementAst choice => Branches(choice.Clauses.Select(clause => clause.Item2).Append(choice.Default), loops),
            TryStatementAst attempt => Branches(attempt.CatchClauses.Select(clause => clause.Body).Prepend(attempt.Body), loops),
            ReturnStatementAst exit => Within([exit.Pipeline], loops),
            _ when RepeatedBlocks(statement).ToList() is { Count: > 0 } blocks => blocks.SelectMany(block => Of(block, [.. loops, block])),
            _ => Syntax.ExpressionOf(statement) switch
            {
                ArrayExpressionAst list => Within(list.SubExpression.Statements, loops),
                { } expression => [(expression, loops)],
                null => [],
            },
        });

    private static IEnumerable<(ExpressionAst, Ast[])> Branches(IEnumerable<StatementBlockAst?> branches, Ast[] loops) =>
        branches.SelectMany(branch => Within(branch?.Statements, loops));

    /// <summary>The blocks of a ForEach-Object that ends a pipeline, or of .ForEach().</summary>
    private static IEnumerable<ScriptBlockAst> RepeatedBlocks(StatementAst statement)
    {
        IEnumerable<Ast?> arguments = (statement as PipelineAst)?.PipelineElements[^1] switch
        {
            CommandAst { Redirections.Count: 0 } call
                when call.GetCommandName()?.ToUpperInvariant() is "FOREACH-OBJECT" or "FOREACH" or "%" =>
                CommandArgument.Of(call).Select(given => given.Value),
            CommandExpressionAst { Expression: InvokeMemberExpressionAst { Arguments: [var block] } call }
                when call.IsMethod("ForEach") => [block],
            _ => [],
        };
        return arguments.OfType<ScriptBlockExpressionAst>().Select(block => block.ScriptBlock);
    }
}
