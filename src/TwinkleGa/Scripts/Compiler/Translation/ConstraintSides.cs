using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Records how a constraint ends: both sides of each closing comparison, or else a plain pass or fail.</summary>
internal sealed class ConstraintSides(ParameterExpression frame, int constraint)
{
    private readonly ParameterExpression _isMeasured = Expression.Variable(typeof(bool));

    /// <summary>Stands for the closing comparisons, and counts as the block's one output.</summary>
    public Operand Measure(Site site, ClosingComparisons closing) =>
        Operand.LetAll(closing.Clauses.SelectMany(clause => new[] { clause.Left, clause.Right }).Select(site.Value), sides =>
            Operand.Of(Expression.Assign(_isMeasured, Expression.Constant(true)))
                .After(closing.Clauses.Select((clause, index) => Pairs(clause, sides[2 * index], sides[2 * index + 1]))));

    public Expression Conclude(Operand verdict) => Expression.Block(
        [_isMeasured],
        Expression.Assign(_isMeasured, Expression.Constant(false)),
        verdict.Shape == Shape.Bool || verdict.Shape is AnyShape
            ? verdict.Constrain(typeof(bool)).Let(passed => Expression.IfThen(Expression.Not(_isMeasured), Judge(passed)))
            : throw new NotCompiledException($"an output that is {verdict.Shape.Description}"));

    private static bool IsDecidedLater(Shape side) =>
        side is AnyShape || (side is ArrayShape { Element: var element } && (element is AnyShape || element == Shape.Text));

    private Expression Pairs(Clause clause, Operand left, Operand right) => (left.Shape, right.Shape) switch
    {
        _ when IsDecidedLater(left.Shape) || IsDecidedLater(right.Shape) || (right.Shape == Shape.Text && left.Shape != Shape.Text) =>
            Expression.Call(frame, nameof(Frame.MeasureEach), null, Expression.Constant(constraint),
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
            return Expression.Call(frame, nameof(Frame.Measure), null,
                Expression.Constant(constraint), left.To<double>(), Expression.Constant(clause.Relation), right.To<double>());
        }

        return clause.Relation == Relation.Equal && left.Shape == right.Shape
            ? Judge(Comparisons.Apply(ExpressionType.Equal, left, right, clause.IgnoresCase))
            : throw new NotCompiledException($"a closing comparison of {left.Shape.Description} with {right.Shape.Description}");
    }

    private MethodCallExpression Judge(Operand passed) =>
        Expression.Call(frame, nameof(Frame.Judge), null, Expression.Constant(constraint), passed.Code);
}
