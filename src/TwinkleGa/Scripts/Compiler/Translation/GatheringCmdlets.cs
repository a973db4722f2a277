using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The cmdlets that output nothing until they have seen every item.</summary>
internal static class GatheringCmdlets
{
    public static Expression Measure(Site site, CmdletCall call, Upstream upstream)
    {
        var property = call.TakePositional("Property");
        var switches = Enum.GetNames<Measured>().Where(call.TakeSwitch).Select(Enum.Parse<Measured>);
        var wanted = switches.Aggregate(default(Measured), (all, one) => all | one);
        var seen = Expression.Variable(typeof(Measures));
        var loop = upstream(new PipeOutput(item => item.Shape is AnyShape
            ? Expression.IfThen(Expression.Not(Expression.Property(item.Code, nameof(Any.IsNull))), Add(item))
            : Add(item)));

        // With a property to measure, no items give no output.
        var result = new Operand(Emit.Call(Measures.Result, seen, Expression.Constant(wanted)), AnyShape.Open);
        var hasItems = Expression.GreaterThan(Expression.Field(seen, nameof(Measures.Count)), Expression.Constant(0));
        var finish = property is null
            ? site.Output.WriteOne(site, result)
            : Expression.IfThen(hasItems, site.Output.WriteOne(site.Loop(null), result));
        return Expression.Block([seen], Expression.Assign(seen, Expression.Default(seen.Type)), loop, finish);

        Expression Add(Operand item)
        {
            var value = property is null ? item : Key(site.Loop(null), call, property, item);
            var number = wanted == 0 ? Operand.Constant(0.0).After(value.Code) : Operand.Of(value.To<double>());
            return number.Let(held =>
                Expression.Call(typeof(Measures), nameof(Measures.Add), null, seen, Expression.Constant(wanted), held.Code));
        }
    }

    public static Expression Sort(Site site, CmdletCall call, Upstream upstream)
    {
        var isDescending = call.TakeSwitch("Descending");
        var directed = TakeKeys(call).ConvertAll(key => Directed(call, key));
        var keys = directed.ConvertAll(key => key.Key);
        var descends = directed.ConvertAll(key => key.IsDescending ?? isDescending);
        var top = call.Take("Top");
        var bottom = top is null ? call.Take("Bottom") : null;
        var isStable = (top ?? bottom) is not null || call.TakeSwitch("Stable");
        var isUnique = !isStable && call.TakeSwitch("Unique");
        var sorting = new Sorting([.. descends], isUnique, isStable, call.TakeSwitch("CaseSensitive"));
        var limit = (top ?? bottom) is { } count ? StreamingCmdlets.Count(site, count) : Operand.Constant(int.MaxValue);
        return Operand.LetAll([limit, Items(site, call, upstream)], held =>
        {
            var order = Emit.Call(Sorting.Order, Expression.Constant(sorting), Keys(site, call, keys, held[1]));
            var part = Emit.OnElements(bottom is null ? nameof(Elements.First) : nameof(Elements.Last), typeof(int), order, held[0].Code);
            var isAllowed = Emit.Require(Expression.GreaterThan(held[0].Code, Expression.Constant(0)));
            return Emit.Steps(isAllowed, WriteInOrder(site, held[1], part));
        });
    }

    public static Expression Group(Site site, CmdletCall call, Upstream upstream)
    {
        var keys = TakeKeys(call);
        var hasMembers = Expression.Constant(!call.TakeSwitch("NoElement"));
        return Items(site, call, upstream).Let(items =>
        {
            var groups = Emit.Call(Sorting.Group, items.ToAny(), Keys(site, call, keys, items), hasMembers);
            return site.Output.Write(site, new Operand(groups, ArrayShape.Untyped(AnyShape.Open)));
        });
    }

    /// <summary>Select-Object -Unique.</summary>
    public static Expression Unique(Site site, CmdletCall call, Upstream upstream) => Items(site, call, upstream).Let(items =>
        WriteInOrder(site, items, Emit.Call(Sorting.Distinct, Keys(site, call, [null], items))));

    /// <summary>Select-Object -Last.</summary>
    public static Expression Last(Site site, CmdletCall call, Upstream upstream, Operand count, Func<Site, Operand, Expression> pass)
    {
        var items = Items(site, call, upstream);
        var last = items with { Code = Emit.OnElements(nameof(Elements.Last), ((ArrayShape)items.Shape).Stored, items.Code, count.Code) };
        return Emit.Steps(
            Emit.Require(Expression.GreaterThan(count.Code, Expression.Constant(0))),
            Arrays.ForEach(last, item => pass(site.Loop(null), item.Single())));
    }

    /// <summary>Null stands for the item itself.</summary>
    private static List<ExpressionAst?> TakeKeys(CmdletCall call) => call.TakePositional("Property") switch
    {
        ArrayLiteralAst list => [.. list.Elements],
        var only => [only],
    };

    /// <summary>`@{ Expression = 'Cost'; Descending = $true }`, whose keys may be cut short.</summary>
    private static (ExpressionAst? Key, bool? IsDescending) Directed(CmdletCall call, ExpressionAst? property)
    {
        if (property is not HashtableAst table)
        {
            return (property, null);
        }

        var (key, descending, ascending) = (Entry("Expression"), Entry("Descending"), Entry("Ascending"));
        return (table.KeyValuePairs.Count, descending ?? ascending) switch
        {
            _ when key is null => throw call.Refuse(),
            (1, _) => (key, null),
            (2, { } flag) when Syntax.IsVariable(flag, "true") => (key, descending is not null),
            (2, { } flag) when Syntax.IsVariable(flag, "false") => (key, descending is null),
            _ => throw call.Refuse(),
        };

        ExpressionAst? Entry(string name) => table.KeyValuePairs
            .Where(pair => pair.Item1 is StringConstantExpressionAst { Value: [_, ..] written }
                && name.StartsWith(written, StringComparison.OrdinalIgnoreCase))
            .Select(pair => (Statements.Element(pair.Item2) as CommandExpressionAst)?.Expression)
            .FirstOrDefault();
    }

    private static Operand Items(Site site, CmdletCall call, Upstream upstream) => site.Gather(
        call.Ast,
        inner => upstream(new PipeOutput(item => inner.Output.WriteOne(inner.Loop(null), item.NotNull()))),
        isAlwaysList: true);

    /// <param name="keys">Null stands for the item itself.</param>
    private static BlockExpression Keys(Site site, CmdletCall call, IReadOnlyList<ExpressionAst?> keys, Operand items)
    {
        var all = Expression.Variable(typeof(Collector<Any>));
        var collect = Arrays.ForEach(items, element => element.Let(item => Emit.Steps(keys.Select(key =>
            new Operand((key is null ? item : Key(site.Loop(null), call, key, item)).ToAny(), AnyShape.Open).Let(value =>
                Expression.Call(typeof(Collector), nameof(Collector.Add), [typeof(Any)], all, value.Code))))));
        var result = Expression.Call(typeof(Collector), nameof(Collector.ToElements), [typeof(Any)], all);
        return Expression.Block([all], Expression.Assign(all, Expression.Default(all.Type)), collect, result);
    }

    private static Operand Key(Site site, CmdletCall call, ExpressionAst property, Operand item) => property switch
    {
        StringConstantExpressionAst name => Properties.ReadForCmdlet(site, item, name.Value),
        ScriptBlockExpressionAst block => NestedBlocks.Calculate(site, block, item).NotNull(),
        _ => throw call.Refuse(),
    };

    private static Expression WriteInOrder(Site site, Operand items, Expression positions) =>
        Arrays.ForEach(new Operand(positions, ArrayShape.Typed(typeof(int))), position =>
            site.Output.WriteOne(site.Loop(null), Arrays.GetWithin(items, position.Code)));
}
