using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The loop that runs a model for each row: of its data, or of the columns that the frame gives.</summary>
internal static class RowLoop
{
    /// <summary>Code whose value is the residual sum of squares, or 0 where the frame asks for predictions instead.</summary>
    /// <param name="predict">Makes the code for one row's prediction, given a way to read that row's value in a column.</param>
    public static Expression Over(FitData data, Func<Func<int, Operand>, Expression> predict)
    {
        // All that the rows share is read once, so that it can stay in registers.
        List<BinaryExpression> reads = [];
        var fit = Hold(Expression.Constant(data));
        var predictions = Hold(Expression.Property(Emit.Frame, nameof(Frame.Predictions)));
        var residuals = Hold(Expression.Property(Emit.Frame, nameof(Frame.Residuals)));
        var isScoring = Expression.Equal(predictions, Expression.Constant(null));
        var rows = Hold(Expression.Condition(isScoring, Expression.Constant(data.Response.Length), Expression.ArrayLength(predictions)));
        var table = Hold(Expression.Coalesce(Expression.Property(Emit.Frame, nameof(Frame.Columns)), Expression.Constant(data.Columns)));
        var columns = data.ColumnNames.Select((_, index) => Hold(Column(table, index, rows))).ToArray();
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
            isScoring,
            Expression.Assign(squares, Expression.Call(fit, nameof(FitData.AddSquaredResidual), null, squares, row, prediction, residuals)),
            Expression.Assign(Expression.ArrayAccess(predictions, row), prediction));
    }

    private static Expression Column(Expression table, int index, Expression rows)
    {
        var values = Expression.ArrayIndex(table, Expression.Constant(index));
        return Emit.OnElements(nameof(Elements.Stretch), typeof(double), values, Expression.Constant(0), rows);
    }
}
