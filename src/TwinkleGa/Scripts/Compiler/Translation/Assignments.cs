using System.Collections.ObjectModel;
using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates =, += and their kin, ++ and --.</summary>
internal static class Assignments
{
    public static Expression Run(Site site, AssignmentStatementAst assignment) => assignment switch
    {
        { Operator: TokenKind.Equals, Left: ArrayLiteralAst targets } => Several(site, targets.Elements, assignment.Right),
        { Operator: TokenKind.Equals, Left: not (IndexExpressionAst or MemberExpressionAst) } =>
            Store(site, assignment.Left, site.Value(assignment.Right)),
        _ => Assign(site, assignment).Code,
    };

    /// <summary>An assignment within an expression, as in `$a = $b[0] = 0`.</summary>
    public static Operand Value(Site site, AssignmentStatementAst assignment)
    {
        if (assignment.Left is IndexExpressionAst or MemberExpressionAst)
        {
            return Assign(site, assignment);
        }

        var code = Run(site, assignment);
        return Untyped(site, assignment.Left).After(code);
    }

    public static Operand Step(Site site, UnaryExpressionAst step) => Update(site, step.Child, (old, store) => Counter(old).Let(before =>
        Arithmetic.Apply(ExpressionType.Add, before, Increment(step))
            .Let(after => (step.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus ? after : before).After(store(after)))));

    /// <summary>
    /// Gives the value as it was before a typed array converted it. Only = on an element computes its right side before its target.
    /// </summary>
    private static Operand Assign(Site site, AssignmentStatementAst assignment) => assignment switch
    {
        { Operator: TokenKind.Equals, Left: IndexExpressionAst } =>
            site.Value(assignment.Right).Let(value => value.After(Store(site, assignment.Left, value))),
        _ => Update(site, assignment.Left, (old, store) =>
            (assignment.Operator == TokenKind.Equals ? site.Value(assignment.Right) : Combine(site, assignment, old))
                .Let(value => value.After(store(value)))),
    };

    private static Operand Counter(Operand old) => old.Shape switch
    {
        { IsNumber: true } => old,
        AnyShape => new(Emit.Call(AnyArithmetic.Counter, old.Code), AnyShape.Scalar),
        _ => throw new NotCompiledException($"++ or -- on {old.Shape.Description}"),
    };

    private static Operand Increment(UnaryExpressionAst step) =>
        Operand.Constant(Arithmetic.OperationOf(step.TokenKind) == ExpressionType.Add ? 1 : -1);

    private static Operand Combine(Site site, AssignmentStatementAst assignment, Operand old)
    {
        var operation = Arithmetic.OperationOf(assignment.Operator) ?? throw new NotCompiledException("this operator");
        return Lists.Apply(site, assignment, operation, old, site.Value(assignment.Right));
    }

    /// <summary>
    /// Whether PowerShell passes on the value before or after a typed variable converts it depends on how it compiled the block.
    /// </summary>
    private static Operand Untyped(Site site, ExpressionAst target) =>
        target is VariableExpressionAst variable && site.Scope.Own(Scope.NameOf(variable)) is { IsTyped: false } local
            ? local.Read(site, mayBeSetLater: false)
            : throw new NotCompiledException("the value of an assignment to a typed variable, or to several", target);

    private static Operand Update(
        Site site, ExpressionAst target, Func<Operand, Func<Operand, Expression>, Operand> change) => target switch
        {
            VariableExpressionAst variable when site.Scope.Own(Scope.NameOf(variable)) is var local =>
                change(local.Read(site, mayBeSetLater: false), value => local.Assign(site, value)),
            IndexExpressionAst element => AtElement(site, element, change),
            MemberExpressionAst { Static: false } member and not InvokeMemberExpressionAst => AtMember(site, member, change),
            _ => throw new NotCompiledException("an assignment to this", target),
        };

    private static Operand AtElement(Site site, IndexExpressionAst element, Func<Operand, Func<Operand, Expression>, Operand> change)
    {
        var target = site.Value(element.Target);
        var position = site.Value(element.Index);
        if (target.Shape is AnyShape)
        {
            return Operand.LetAll([target, position.Single()], held => change(Indexes.Get(held[0], held[1]), value =>
            {
                // The target may be any of the script's own arrays, which must all have room for the value.
                if (held[1].Shape != Shape.Text)
                {
                    site.Compilation.NewList(value.Shape);
                }

                return Emit.Call(AnyIndexer.Set, Tables.Own(held[0]), held[1].ToAny(), value.ToAny());
            }));
        }

        var shape = target.AsArray("an index into");
        return Operand.LetAll([target, Operand.Of(Arrays.Index(position))], held =>
            change(Arrays.Get(held[0], held[1].Code), value => shape switch
            {
                { IsShared: true } => throw new NotCompiledException("a write to an array that may be the caller's", element),
                { IsTyped: false } when site.Compilation.NewList(value.Shape) != shape => Stale(),
                _ => Arrays.Set(held[0], held[1].Code, value),
            }));

        Expression Stale()
        {
            site.Compilation.IsStale = true;
            return Expression.Empty();
        }
    }

    private static Operand AtMember(Site site, MemberExpressionAst member, Func<Operand, Func<Operand, Expression>, Operand> change)
    {
        var target = site.Value(member.Expression);
        var own = target with { Code = Tables.Own(target, isByMember: true) };
        return Operand.LetAll([own, site.Value((ExpressionAst)member.Member)], held => change(
            member.Member is StringConstantExpressionAst name
                ? Properties.Read(site, held[0], name.Value)
                : Properties.ReadNamed(site, held[0], held[1]),
            value => Emit.Call(PropertyReader.Write, held[0].Code, held[1].ToAny(), value.ToAny())));
    }

    private static Expression Store(Site site, ExpressionAst target, Operand value) => target switch
    {
        VariableExpressionAst variable when variable.VariablePath.UserPath.Equals("null", StringComparison.OrdinalIgnoreCase) => value.Code,
        VariableExpressionAst variable => site.Scope.Own(Scope.NameOf(variable)).Assign(site, value),
        ConvertExpressionAst { Child: VariableExpressionAst variable } typed =>
            site.Scope.Own(Scope.NameOf(variable)).Assign(site, value, Members.Resolve(typed.Type.TypeName)),
        IndexExpressionAst or MemberExpressionAst => Update(site, target, (_, store) => value.After(store(value))).Code,
        _ => throw new NotCompiledException("an assignment to this", target),
    };

    /// <summary>`$a, $b = ...`. With fewer values PowerShell fills in $null, and with more the last target gets an array.</summary>
    private static Expression Several(Site site, ReadOnlyCollection<ExpressionAst> targets, StatementAst source)
    {
        if (Statements.Element(source) is CommandExpressionAst { Expression: ArrayLiteralAst list })
        {
            return list.Elements.Count == targets.Count
                ? Operand.LetAll(list.Elements.Select(element => site.Value(element).Stored()), StoreAll)
                : throw new NotCompiledException("an assignment whose sides differ in length");
        }

        // PowerShell reads each element just before it stores it, which shows when a target is an element of the source.
        return site.Value(source).Let(array => Emit.Steps(
            Emit.Require(Expression.Equal(Length(array), Expression.Constant(targets.Count))),
            Emit.Steps(targets.Select((target, index) => Element(array, index).Let(value => Store(site, target, value))))));

        static Expression Length(Operand array) => array.Shape switch
        {
            ArrayShape => Arrays.Count(array),
            AnyShape => Emit.Call(AnyList.LengthOf, array.Code),
            _ => throw new NotCompiledException($"a multiple assignment from {array.Shape.Description}"),
        };

        static Operand Element(Operand array, int index) =>
            array.Shape is AnyShape ? Indexes.Get(array, Operand.Constant(index)) : Arrays.Get(array, Expression.Constant(index));

        Expression StoreAll(Operand[] values) => Emit.Steps(targets.Zip(values, (target, value) => Store(site, target, value)));
    }
}
