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
        var process = call.TakePositional("Process");
        if (process is StringConstantExpressionAst member && begin is null && end is null)
        {
            site.Compilation.Assumptions.NoWhatIf();
            return Each(site, upstream, (inner, item) => inner.Output.Write(inner, Properties.ReadForCmdlet(inner, item, member.Value)));
        }

        // Of several blocks without names, the first is -Begin and a third is -End.
        if (begin is null && end is null && call.TakePositional("RemainingScripts") is { } second)
        {
            begin = process;
            process = second;
            end = call.TakePositional("RemainingScripts");
        }

        // What -Begin outputs would wait until the later commands have begun.
        var silent = site with { Output = new PipeOutput(_ => throw call.Refuse()) };
        return Emit.Steps(
            begin is null ? Expression.Empty() : Run(silent, begin, item: null),
            Each(site, upstream, (inner, item) => Run(inner, process, item)),
            end is null ? Expression.Empty() : Run(site, end, item: null));

        Expression Run(Site inner, ExpressionAst? block, Operand? item) =>
            NestedBlocks.Run(inner, block as ScriptBlockExpressionAst ?? throw call.Refuse(), item);
    }

    public static Expression Where(Site site, CmdletCall call, Upstream upstream)
    {
        var test = call.Take("FilterScript") ?? call.TakePositional("Property");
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
        var isOperator = Enum.TryParse<TokenKind>(ignoresCase ? $"I{comparison}" : comparison, ignoreCase: true, out var token);
        var operation = (isOperator ? Comparisons.OperationOf(token) : null) ?? throw call.Refuse();
        return site.Value(call.TakePositional("Value") ?? throw call.Refuse()).Single().Let(value => Filter((inner, item) =>
            Comparisons.Apply(operation, Properties.ReadForCmdlet(inner, item, name).Single(), value, ignoresCase)));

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
