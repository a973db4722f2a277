using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Records how a constraint ends: both sides of each closing comparison, or else a plain pass or fail.</summary>
internal sealed class ConstraintSides(int constraint, ClosingComparisons? closing)
{
    private readonly ParameterExpression _isMeasured = Expression.Variable(typeof(bool));

    /// <summary>The code for an expression that is one of the constraint's verdicts; null for any other.</summary>
    public Expression? Write(Site site, ExpressionAst expression) =>
        closing?.Verdicts.FirstOrDefault(verdict => verdict.Expression == expression) switch
        {
            null => null,
            { Clauses.Count: 0 } => Judge(Truth(site.Value(expression))),
            var verdict when closing.HasLoop => Measure(site, verdict, Expression.Constant(true)).Code,
            var verdict => site.Output.WriteOne(site, Measure(site, verdict, Expression.Assign(_isMeasured, Expression.Constant(true)))),
        };

    public Expression Conclude(Operand verdict) => Expression.Block(
        [_isMeasured],
        Expression.Assign(_isMeasured, Expression.Constant(false)),
        Truth(verdict).Let(passed => Expression.IfThen(Expression.Not(_isMeasured), Judge(passed))));

    private static Operand Truth(Operand verdict) => verdict.Shape == Shape.Bool || verdict.Shape is AnyShape
        ? verdict.Constrain(typeof(bool))
        : throw new NotCompiledException($"an output that is {verdict.Shape.Description}");

    private Operand Measure(Site site, Verdict verdict, Expression result) => Operand.LetAll(verdict.Sides.Select(site.Value), sides =>
        Operand.Of(result).After(verdict.Clauses.Select((clause, index) => Pairs(clause, sides[2 * index], sides[2 * index + 1]))));

    private static bool IsDecidedLater(Shape side) =>
        side is AnyShape || (side is ArrayShape { Element: var element } && (element is AnyShape || element == Shape.Text));

    private Expression Pairs(Clause clause, Operand left, Operand right) => (left.Shape, right.Shape) switch
    {
        _ when IsDecidedLater(left.Shape) || IsDecidedLater(right.Shape) || (right.Shape == Shape.Text && left.Shape != Shape.Text) =>
            Expression.Call(Emit.Frame, nameof(Frame.MeasureEach), null, Expression.Constant(constraint),
                left.ToAny(), Expression.Constant(clause.Relation), right.ToAny(), Expression.Constant(clause.IgnoresCase)),
        (ArrayShape, ArrayShape) => Emit.Steps(
            Emit.Require(Expression.Equal(Arrays.Count(left), Arrays.Count(right))),
            Emit.For(Arrays.Count(left), index => Record(clause, Arrays.GetWithin(left, index), Arrays.GetWithin(right, index)))),
        _ => Arrays.ForEach(left, first => Arrays.ForEach(right, second => Record(clause, first, second))),
    };

    private MethodCallExpression Record(Clause clause, Operand left, Operand right)
    {
        if (left.Shape.IsNumber && right.Shape.IsNumber)
        {
            return Expression.Call(Emit.Frame, nameof(Frame.Measure), null,
                Expression.Constant(constraint), left.To<double>(), Expression.Constant(clause.Relation), right.To<double>());
        }

        return clause.Relation == Relation.Equal && left.Shape == right.Shape
            ? Judge(Comparisons.Apply(ExpressionType.Equal, left, right, clause.IgnoresCase))
            : throw new NotCompiledException($"a closing comparison of {left.Shape.Description} with {right.Shape.Description}");
    }

    private MethodCallExpression Judge(Operand passed) =>
        Expression.Call(Emit.Frame, nameof(Frame.Judge), null, Expression.Constant(constraint), passed.Code);
}
