using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The loop that runs a model for each of the frame's rows.</summary>
internal static class RowLoop
{
    /// <summary>Code whose value is the residual sum of squares, or 0 where the frame asks for predictions instead.</summary>
    /// <param name="predict">Makes the code for one row's prediction, given a way to read that row's value in a column.</param>
    public static Expression Over(FitData data, Func<Func<int, Operand>, Expression> predict)
    {
        // All that the rows share is read once, so that it can stay in registers.
        List<BinaryExpression> reads = [];
        var fit = Hold(Expression.Constant(data));
        var rows = Hold(Expression.Property(Emit.Frame, nameof(Frame.Rows)));
        var predictions = Hold(Expression.Property(Emit.Frame, nameof(Frame.Predictions)));
        var residuals = Hold(Expression.Property(Emit.Frame, nameof(Frame.Residuals)));
        var columns = data.ColumnNames.Select((_, index) => Hold(Column(index, rows))).ToArray();
        var squares = Hold(Expression.Constant(0.0));
        var loop = Emit.For(rows, row =>
        {
            var prediction = predict(index => Operand.Of(Emit.OnElements(nameof(Elements.GetWithin), typeof(double), columns[index], row)));
            return Operand.Of(prediction).Let(held => Record(row, held.Code));
        });
        return Expression.Block(reads.Select(read => (ParameterExpression)read.Left), [.. reads, loop, squares]);

        ParameterExpression Hold(Expression value)
        {
            var variable = Expression.Variable(value.Type);
            reads.Add(Expression.Assign(variable, value));
            return variable;
        }

        Expression Record(Expression row, Expression prediction) => Expression.IfThenElse(
            Expression.Equal(predictions, Expression.Constant(null)),
            Expression.Assign(squares, Expression.Call(fit, nameof(FitData.AddSquaredResidual), null, squares, row, prediction, residuals)),
            Expression.Assign(Expression.ArrayAccess(predictions, row), prediction));
    }

    private static Expression Column(int index, Expression rows)
    {
        var values = Expression.ArrayIndex(Expression.Property(Emit.Frame, nameof(Frame.Columns)), Expression.Constant(index));
        return Emit.OnElements(nameof(Elements.Stretch), typeof(double), values, Expression.Constant(0), rows);
    }
}
