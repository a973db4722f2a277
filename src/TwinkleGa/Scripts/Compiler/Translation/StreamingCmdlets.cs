using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The cmdlets that pass on each item as it comes.</summary>
internal static class StreamingCmdlets
{
    public static Expression ForEach(Site site, CmdletCall call, Upstream upstream)
    {
        var begin = call.Take("Begin");
        var end = call.Take("End");
        var process = call.Take("MemberName") as StringConstantExpressionAst ?? call.TakePositional("Process");
        if (process is StringConstantExpressionAst member && begin is null && end is null)
        {
            return Each(site, upstream, (inner, item) => inner.Output.Write(inner, Properties.ReadForCmdlet(inner, item, member.Value)));
        }

        // Of several blocks without names, the first is -Begin and a third is -End.
        if (begin is null && end is null && call.TakePositional("RemainingScripts") is { } second)
        {
            begin = process;
            process = second;
            end = call.TakePositional("RemainingScripts");
        }

        return Emit.Steps(Phase(begin), Each(site, upstream, (inner, item) => NestedBlocks.Run(inner, Block(process), item)), Phase(end));

        ScriptBlockExpressionAst Block(ExpressionAst? argument) => argument as ScriptBlockExpressionAst ?? throw call.Refuse();

        // What -Begin outputs waits until the later commands have begun.
        Expression Phase(ExpressionAst? block) => block is null
            ? Expression.Empty()
            : NestedBlocks.Run(block == end ? site : site with { Output = new PipeOutput(_ => throw call.Refuse()) }, Block(block), item: null);
    }

    public static Expression Where(Site site, CmdletCall call, Upstream upstream)
    {
        var test = call.Take("FilterScript") as ScriptBlockExpressionAst ?? call.TakePositional("Property");
        if (test is ScriptBlockExpressionAst block)
        {
            return Filter((inner, item) => NestedBlocks.Value(inner, block, item));
        }

        var name = (test as StringConstantExpressionAst)?.Value ?? throw call.Refuse();
        if (call.Switches is not [var comparison])
        {
            return Filter((inner, item) => Properties.ReadForCmdlet(inner, item, name));
        }

        call.TakeSwitch(comparison);
        var ignoresCase = !comparison.StartsWith('C');
        var operation = Enum.TryParse<TokenKind>(ignoresCase ? $"I{comparison}" : comparison, ignoreCase: true, out var token)
            ? Comparisons.OperationOf(token)
            : null;
        return site.Value(call.TakePositional("Value") ?? throw call.Refuse()).Let(value => Filter((inner, item) =>
            Comparisons.Apply(operation ?? throw call.Refuse(), Properties.ReadForCmdlet(inner, item, name).Single(), value.Single(), ignoresCase)));

        Expression Filter(Func<Site, Operand, Operand> passes) =>
            Each(site, upstream, (inner, item) => Expression.IfThen(passes(inner, item).To<bool>(), inner.Output.WriteOne(inner, item)));
    }

    /// <summary>One job at a time, except that -ExpandProperty may go with a count.</summary>
    public static Expression Select(Site site, CmdletCall call, Upstream upstream)
    {
        if (call.TakeSwitch("Unique"))
        {
            return GatheringCmdlets.Unique(site, call, upstream);
        }

        var expand = call.Take("ExpandProperty");
        if (call.Take("Last") is { } last)
        {
            return Count(site, last).Let(count => GatheringCmdlets.Last(site, call, upstream, count, Pass));
        }

        var first = call.Take("First");
        if ((first ?? call.Take("Skip")) is not { } limit)
        {
            return Each(site, upstream, (inner, item) => Pass(inner, item.Single()));
        }

        var stop = Expression.Label();
        return Count(site, limit).Let(remaining =>
        {
            var isSpent = Expression.Equal(remaining.Code, Expression.Constant(0));
            var spend = Expression.SubtractAssign(remaining.Code, Expression.Constant(1));
            var loop = Each(site, upstream, (inner, item) => item.Single().Let(held => first is null
                ? Expression.IfThenElse(isSpent, Pass(inner, held), spend)
                : Emit.Steps(Pass(inner, held), spend, Expression.IfThen(isSpent, Expression.Goto(stop)))));
            return Emit.Steps(first is null ? Expression.Empty() : Emit.Require(Expression.Not(isSpent)), loop, Expression.Label(stop));
        });

        Expression Pass(Site inner, Operand item) => expand switch
        {
            null => inner.Output.WriteOne(inner, item),
            StringConstantExpressionAst name => Properties.ReadForCmdlet(inner, item, name.Value).Let(value =>
                Arrays.ForEach(value, element => inner.Output.WriteOne(inner.Loop(null), element.Single()))),
            _ => throw call.Refuse(),
        };
    }

    /// <summary>A count of items, which cannot be negative.</summary>
    public static Operand Count(Site site, ExpressionAst argument) => Operand.Of(Arrays.Index(site.Value(argument)))
        .Let(count => count.After(Emit.Require(Expression.GreaterThanOrEqual(count.Code, Expression.Constant(0)))));

    private static Expression Each(Site site, Upstream upstream, Func<Site, Operand, Expression> process) =>
        upstream(new PipeOutput(item => process(site.Loop(null), item)));
}
