using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates statements, run for their output or taken as a value.</summary>
internal static class Statements
{
    /// <summary>The statements of the block or of a function.</summary>
    public static Expression Body(Site site, ScriptBlockAst body)
    {
        if (body.EndBlock is not { Unnamed: true } block)
        {
            throw new NotCompiledException("a begin, process or end block", body);
        }

        var exit = Expression.Label();
        return Emit.Steps(Sequence(site with { Exit = exit }, block.Statements, block.Traps), Expression.Label(exit));
    }

    public static Expression Run(this Site site, StatementBlockAst block) => Sequence(site, block.Statements, block.Traps);

    public static Expression Run(this Site site, StatementAst statement)
    {
        try
        {
            site.Compilation.CountNode();
            return statement switch
            {
                AssignmentStatementAst assignment => Assignments.Run(site, assignment),
                IfStatementAst choice => ControlFlow.If(site, choice),
                SwitchStatementAst choice => ControlFlow.Switch(site, choice),
                LoopStatementAst loop => ControlFlow.Loop(site, loop),
                BreakStatementAst jump => Expression.Goto(ControlFlow.Target(site, jump.Label).Break),
                ContinueStatementAst jump => Expression.Goto(ControlFlow.Target(site, jump.Label).Continue),
                ReturnStatementAst exit => Return(site, exit),
                ThrowStatementAst => Emit.Require(Expression.Constant(false)),
                FunctionDefinitionAst function when function.Parent == site.Compilation.Script.Ast.EndBlock => Define(site, function),
                _ => Element(statement) switch
                {
                    CommandAst call => FunctionCalls.Run(site, call),
                    CommandExpressionAst command => Write(site, command.Expression),
                    _ when statement is PipelineAst pipeline => Pipelines.Run(site, pipeline),
                    _ => throw new NotCompiledException("this kind of statement"),
                },
            };
        }
        catch (NotCompiledException refusal) when (refusal.PassesThrough(statement))
        {
            throw;
        }
    }

    /// <summary>A statement as a condition, in parentheses or on the right of an assignment.</summary>
    public static Operand Value(this Site site, StatementAst statement) => Element(statement) switch
    {
        CommandExpressionAst command => site.Value(command.Expression),
        CommandAst call when CmdletCall.Of(site, call) is { Name: "New-Object" } creation => Tables.New(site, creation),
        CommandAst call => FunctionCalls.Value(site, call),
        _ when statement is AssignmentStatementAst assignment => Assignments.Value(site, assignment),
        _ => site.Gather(statement, inner => inner.Run(statement)),
    };

    /// <summary>The outputs of statements as a value.</summary>
    public static Operand Gather(this Site site, Ast node, Func<Site, Expression> statements, bool isAlwaysList = false)
    {
        var output = new GatheredOutput(site.Compilation, (site.Scope.Key, node), site.Depth) { IsAlwaysList = isAlwaysList };
        return output.Gather(statements(site with { Output = output, Jumps = null, Exit = null }));
    }

    /// <summary>The one expression or command that a statement consists of; null for all else.</summary>
    public static CommandBaseAst? Element(StatementAst statement) => statement switch
    {
        CommandBaseAst { Redirections.Count: 0 } element => element,
        PipelineAst { PipelineElements: [var only] } when Syntax.NewerProperty<bool>(statement, "Background") is false => Element(only),
        _ => null,
    };

    private static Expression Sequence(Site site, IEnumerable<StatementAst> statements, IReadOnlyList<TrapStatementAst>? traps) =>
        traps is [var trap, ..]
            ? throw new NotCompiledException("a trap", trap)
            : Emit.Steps(statements.Select(statement => site.Run(statement)));

    private static Expression Write(Site site, ExpressionAst expression) => expression switch
    {
        _ when site.Scope.Root.Sides?.Write(site, expression) is { } comparisons => comparisons,
        UnaryExpressionAst step when step.IsStep() => site.Value(step).Code,
        ConvertExpressionAst cast when cast.Type.TypeName.GetReflectionType() == typeof(void) => site.Value(cast.Child).Code,
        ArrayLiteralAst { Elements: [var only] } => site.Output.WriteOne(site, site.Value(only).Stored()),
        _ => site.Output.Write(site, site.Value(expression)),
    };

    private static Expression Return(Site site, ReturnStatementAst exit) => site.Exit is null || exit.Pipeline is AssignmentStatementAst
        ? throw new NotCompiledException("a return within a value, or of an assignment")
        : Emit.Steps(
            exit.Pipeline is null ? Expression.Empty() : (site.Branch() with { Depth = site.Scope.Depth }).Run(exit.Pipeline),
            Expression.Goto(site.Exit));

    private static DefaultExpression Define(Site site, FunctionDefinitionAst function)
    {
        // An alias wins over a function, and a name with a scope outlives the call.
        if (function.Name.Contains(':')
            || BlockScope.Of(site.Compilation.Script.Block).InvokeCommand.GetCommand(function.Name, CommandTypes.Alias) is not null)
        {
            throw new NotCompiledException("a function that has a scope or an alias in its name");
        }

        site.Scope.Root.Functions[function.Name] = function.Body;
        return Expression.Empty();
    }
}
