using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates branches and loops. A loop that no array bounds looks at the cancellation token in each round.</summary>
internal static class ControlFlow
{
    public static Expression If(Site site, IfStatementAst statement, int clause = 0)
    {
        if (clause == statement.Clauses.Count)
        {
            return statement.ElseClause is null ? Expression.Empty() : site.Run(statement.ElseClause);
        }

        var (condition, body) = statement.Clauses[clause];
        return Expression.IfThenElse(site.Value(condition).To<bool>(), site.Branch().Run(body), If(site.Branch(), statement, clause + 1));
    }

    /// <summary>Every clause that matches runs, and the default only if none did.</summary>
    public static Expression Switch(Site site, SwitchStatementAst statement)
    {
        if ((statement.Flags & ~(SwitchFlags.CaseSensitive | SwitchFlags.Exact)) != 0
            || statement.Clauses.Any(clause => clause.Item1 is not ConstantExpressionAst))
        {
            throw new NotCompiledException("a switch on anything but constants");
        }

        var jumps = new Jumps(statement.Label, site.Jumps);
        var matched = Expression.Variable(typeof(bool));
        var ignoresCase = !statement.Flags.HasFlag(SwitchFlags.CaseSensitive);
        return site.Value(statement.Condition).Single().Let(value => Expression.Block([matched], [
            Expression.Assign(matched, Expression.Constant(false)),
            .. statement.Clauses.Select(clause => Expression.IfThen(
                Comparisons.Matches(value, site.Value(clause.Item1), ignoresCase),
                Emit.Steps(Expression.Assign(matched, Expression.Constant(true)), Run(clause.Item2, value)))),
            Expression.IfThen(Expression.Not(matched), Run(statement.Default, value)),
            Expression.Label(jumps.Continue),
            Expression.Label(jumps.Break)]));

        Expression Run(StatementBlockAst? body, Operand value) =>
            body is null ? Expression.Empty() : (site.Branch() with { Jumps = jumps, Item = value }).Run(body);
    }

    public static Expression Loop(Site site, LoopStatementAst loop)
    {
        var jumps = new Jumps(loop.Label, site.Jumps);
        return Emit.Steps(
            loop switch
            {
                ForEachStatementAst { Flags: ForEachFlags.None } each => ForEach(site, each, jumps),
                ForStatementAst counted => Emit.Steps(
                    Quietly(site, counted.Initializer),
                    Emit.While(Test(), Emit.Poll(), Body(), Quietly(site.Loop(null), counted.Iterator))),
                WhileStatementAst => Emit.While(Test(), Emit.Poll(), Body()),
                DoWhileStatementAst => Emit.While(Expression.Block(Body(), Test()), Emit.Poll()),
                DoUntilStatementAst => Emit.While(Expression.Block(Body(), Expression.Not(Test())), Emit.Poll()),
                _ => throw new NotCompiledException("this kind of loop"),
            },
            Expression.Label(jumps.Break));

        Expression Test() => loop.Condition is null ? Expression.Constant(true) : site.Loop(null).Value(loop.Condition).To<bool>();

        Expression Body() => Emit.Steps(site.Loop(jumps).Run(loop.Body), Expression.Label(jumps.Continue));
    }

    public static Jumps Target(Site site, ExpressionAst? label)
    {
        var jumps = site.Jumps;
        while (jumps is not null && label is not null
            && !(label is StringConstantExpressionAst name && name.Value.Equals(jumps.Label, StringComparison.OrdinalIgnoreCase)))
        {
            jumps = jumps.Outer;
        }

        return jumps ?? throw new NotCompiledException("a break or continue that leaves its function or value");
    }

    private static Expression ForEach(Site site, ForEachStatementAst loop, Jumps jumps)
    {
        var local = site.Scope.Own(Scope.NameOf(loop.Variable));
        if (Statements.Element(loop.Condition) is CommandExpressionAst source && Lists.AsRange(source.Expression) is { } range)
        {
            return Arrays.ForRange(site.Value(range.Left), site.Value(range.Right), number => Round(site, number));
        }

        var values = site.Value(loop.Condition);
        if (values.Shape is not ArrayShape || !site.Compilation.KnownArrays.TryGetValue(values.Code, out var items)
            || local.IsTyped || site.Compilation.Irregular.Contains(loop))
        {
            return Arrays.ForEach(values.NothingForNull(), item => Round(site, item));
        }

        return values.Let(array => Emit.For(Arrays.Count(array), index =>
        {
            var keyLoop = new KeyLoop(site, items, index, local.Cell);
            var shape = AnyShape.ElementOf(array.Shape);
            var item = Expression.Variable(shape.Type);
            var assignments = local.Assignments;
            var round = Round(site with { KeyLoop = keyLoop }, new(item, shape));
            site.Compilation.IsStale |= local.Assignments > assignments + 1 && site.Compilation.Irregular.Add(loop);
            return Expression.Block([item], Expression.Assign(item, keyLoop.Item(array)), round);
        }));

        Expression Round(Site outer, Operand item)
        {
            var inner = outer.Loop(jumps);
            return Emit.Steps(local.Assign(inner, item), inner.Run(loop.Body), Expression.Label(jumps.Continue));
        }
    }

    /// <summary>The first or last part of a for statement.</summary>
    private static Expression Quietly(Site site, PipelineBaseAst? part) => part switch
    {
        null => Expression.Empty(),
        AssignmentStatementAst => site.Run(part),
        _ when Statements.Element(part) is CommandExpressionAst { Expression: UnaryExpressionAst step }
            && step.IsStep() => site.Run(part),
        _ => throw new NotCompiledException("a part of a for statement that is not an assignment", part),
    };
}
