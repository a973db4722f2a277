using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Runs all that stands before a command in its pipeline, with the given output.</summary>
internal delegate Expression Upstream(Output output);

/// <summary>Translates a pipeline into one loop, in which each item passes through all commands before the next one starts.</summary>
internal static class Pipelines
{
    public static Expression Run(Site site, PipelineAst pipeline)
    {
        var elements = pipeline.PipelineElements;
        if (Syntax.NewerProperty<bool>(pipeline, "Background") || elements.Any(element => element.Redirections.Count > 0))
        {
            throw new NotCompiledException("a redirection or a job");
        }

        var calls = elements.Skip(1).Cast<CommandAst>()
            .Select(command => CmdletCall.Of(site, command) ?? throw new NotCompiledException("this command in a pipeline", command))
            .ToList();
        RefuseSubtleOrder(calls, startsWithCommand: elements[0] is CommandAst);
        var inner = site with { Jumps = null, Exit = null };
        if (elements[0] is not CommandExpressionAst { Expression: var source })
        {
            return Through(inner, calls, output => FunctionCalls.Run(inner.Loop(null) with { Output = output }, (CommandAst)elements[0]));
        }

        return Lists.AsRange(source) is { } range
            ? Operand.LetAll([site.Value(range.Left), site.Value(range.Right)], ends =>
                Through(inner, calls, output => Arrays.ForRange(ends[0], ends[1], item => output.WriteOne(inner.Loop(null), item))))
            : site.Value(source).Let(values => Through(inner, calls, output => output.Write(inner.Loop(null), values)));
    }

    private static Expression Through(Site site, List<CmdletCall> commands, Upstream source)
    {
        if (commands.Count == 0)
        {
            return source(site.Output);
        }

        Expression Earlier(Output output) => Through(site with { Output = output }, commands[..^1], source);
        var call = commands[^1];
        var code = call.Name switch
        {
            "ForEach-Object" => StreamingCmdlets.ForEach(site, call, Earlier),
            "Where-Object" => StreamingCmdlets.Where(site, call, Earlier),
            "Select-Object" => StreamingCmdlets.Select(site, call, Earlier),
            "Measure-Object" => GatheringCmdlets.Measure(site, call, Earlier),
            "Sort-Object" => GatheringCmdlets.Sort(site, call, Earlier),
            "Group-Object" => GatheringCmdlets.Group(site, call, Earlier),
            "Out-Null" => Earlier(new PipeOutput(_ => Expression.Empty())),
            _ => throw call.Refuse(),
        };
        call.Finish();
        return code;
    }

    /// <summary>
    /// PowerShell computes all arguments, then runs all -Begin blocks, and skips -End blocks when -First stops it.
    /// The loop does these in another order, so they must not be able to see each other.
    /// </summary>
    private static void RefuseSubtleOrder(List<CmdletCall> calls, bool startsWithCommand)
    {
        var arguments = calls.SelectMany(call => CommandArgument.Of(call.Ast)).Select(given => given.Value)
            .Where(argument => argument is not (null or ScriptBlockExpressionAst or ConstantExpressionAst))
            .ToList();
        var mayChangeSomething = arguments.Exists(argument => argument!.Find(
            node => node is AssignmentStatementAst or CommandAst or InvokeMemberExpressionAst { Static: false }
                || (node is UnaryExpressionAst unary && unary.IsStep()),
            searchNestedScriptBlocks: false) is not null);
        var withPhases = calls.Count(call => call.Name == "ForEach-Object"
            && CommandArgument.Of(call.Ast).Count(given => given.Value is ScriptBlockExpressionAst) > 1);
        var mayStop = calls.Exists(call => call.Name == "Select-Object");
        if (mayChangeSomething || withPhases > 1 || (withPhases == 1 && (arguments.Count > 0 || startsWithCommand || mayStop)))
        {
            throw new NotCompiledException("a pipeline whose commands may change each other's arguments");
        }
    }
}
