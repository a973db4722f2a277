using System.Collections.ObjectModel;
using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates =, += and their kin, ++ and --.</summary>
internal static class Assignments
{
    public static bool IsStep(UnaryExpressionAst unary) =>
        unary.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus or TokenKind.PostfixPlusPlus or TokenKind.PostfixMinusMinus;

    public static Expression Run(Site site, AssignmentStatementAst assignment) => assignment switch
    {
        { Operator: TokenKind.Equals, Left: ArrayLiteralAst targets } => Several(site, targets.Elements, assignment.Right),
        { Operator: TokenKind.Equals, Left: IndexExpressionAst element } =>
            AtElement(site, element, (_, store) => site.Value(assignment.Right).Let(value => value.After(store(value)))).Code,
        { Operator: TokenKind.Equals } => Store(site, assignment.Left, site.Value(assignment.Right)),
        _ => Update(site, assignment.Left, (old, store) => Combine(site, assignment, old).Let(value => value.After(store(value)))).Code,
    };

    /// <summary>An assignment within an expression, as in `$a = $b = 0`.</summary>
    public static Operand Value(Site site, AssignmentStatementAst assignment)
    {
        var code = Run(site, assignment);
        return Untyped(site, assignment.Left).After(code);
    }

    public static Operand Step(Site site, UnaryExpressionAst step) => Update(site, step.Child, (old, store) => old.Shape.IsNumber
        ? old.Let(before => Arithmetic.Apply(ExpressionType.Add, before, Increment(step))
            .Let(after => (step.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus ? after : before).After(store(after))))
        : throw new NotCompiledException($"++ or -- on {old.Shape.Description}"));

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
            : throw new NotCompiledException("the value of an assignment to anything but an untyped variable", target);

    private static Operand Update(
        Site site, ExpressionAst target, Func<Operand, Func<Operand, Expression>, Operand> change) => target switch
        {
            VariableExpressionAst variable when site.Scope.Own(Scope.NameOf(variable)) is var local =>
                change(local.Read(site, mayBeSetLater: false), value => local.Assign(site, value)),
            IndexExpressionAst element => AtElement(site, element, change),
            _ => throw new NotCompiledException("an assignment to this", target),
        };

    private static Operand AtElement(Site site, IndexExpressionAst element, Func<Operand, Func<Operand, Expression>, Operand> change) =>
        Operand.LetAll([site.Value(element.Target), Operand.Of(Arrays.Index(site.Value(element.Index)))], held =>
        {
            var array = held[0];
            var index = held[1].Code;
            var shape = held[0].AsArray("an index into");
            return change(Arrays.Get(array, index), value => shape switch
            {
                { IsShared: true } => throw new NotCompiledException("a write to an array that may be the caller's", element),
                { IsTyped: false } when site.Compilation.NewList(value.Shape) != shape => Stale(),
                _ => Arrays.Set(array, index, value),
            });

            Expression Stale()
            {
                site.Compilation.IsStale = true;
                return Expression.Empty();
            }
        });

    private static Expression Store(Site site, ExpressionAst target, Operand value) => target switch
    {
        VariableExpressionAst variable when variable.VariablePath.UserPath.Equals("null", StringComparison.OrdinalIgnoreCase) => value.Code,
        VariableExpressionAst variable => site.Scope.Own(Scope.NameOf(variable)).Assign(site, value),
        ConvertExpressionAst { Child: VariableExpressionAst variable } typed =>
            site.Scope.Own(Scope.NameOf(variable)).Assign(site, value, Members.Resolve(typed.Type.TypeName)),
        IndexExpressionAst element => AtElement(site, element, (_, store) => value.After(store(value))).Code,
        _ => throw new NotCompiledException("an assignment to this", target),
    };

    /// <summary>`$a, $b = ...`. With fewer values PowerShell fills in $null, and with more the last target gets an array.</summary>
    private static Expression Several(Site site, ReadOnlyCollection<ExpressionAst> targets, StatementAst source)
    {
        if (Statements.Element(source) is CommandExpressionAst { Expression: ArrayLiteralAst list })
        {
            return list.Elements.Count == targets.Count
                ? Operand.LetAll(list.Elements.Select(site.Value), StoreAll)
                : throw new NotCompiledException("an assignment whose sides differ in length");
        }

        // PowerShell reads each element just before it stores it, which shows when a target is an element of the source.
        return site.Value(source).Let(array => array.Shape is not ArrayShape
            ? throw new NotCompiledException($"a multiple assignment from {array.Shape.Description}")
            : Emit.Steps(
                Emit.Require(Expression.Equal(Arrays.Count(array), Expression.Constant(targets.Count))),
                Emit.Steps(targets.Select((target, index) =>
                    Arrays.Get(array, Expression.Constant(index)).Let(value => Store(site, target, value))))));

        Expression StoreAll(Operand[] values) => Emit.Steps(targets.Zip(values, (target, value) => Store(site, target, value)));
    }
}
