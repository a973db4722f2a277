using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The loop that runs a model for each row: of its data, or of the columns that the frame gives.</summary>
internal static class RowLoop
{
    /// <summary>Code whose value is the residual sum of squares, or 0 where the frame asks for predictions instead.</summary>
    /// <param name="model">Makes the model's code, given a way to read a column and a way to record a prediction.</param>
    public static Expression Over(
        Compilation compilation, FitData data, Func<Func<int, Operand>, Func<Expression, Expression>, Expression> model)
    {
        // All that the rows share is read once, so that it can stay in registers.
        var hold = compilation.AtStart;
        var fit = hold(Expression.Constant(data));
        var predictions = hold(Expression.Property(Emit.Frame, nameof(Frame.Predictions)));
        var residuals = hold(Expression.Property(Emit.Frame, nameof(Frame.Residuals)));
        var isScoring = Expression.Equal(predictions, Expression.Constant(null));
        var rows = hold(Expression.Condition(isScoring, Expression.Constant(data.Response.Length), Expression.ArrayLength(predictions)));
        var table = hold(Expression.Coalesce(Expression.Property(Emit.Frame, nameof(Frame.Columns)), Expression.Constant(data.Columns)));
        var columns = data.ColumnNames.Select((_, index) => Expression.ArrayIndex(table, Expression.Constant(index)))
            .Select(values => hold(Emit.OnElements(nameof(Elements.Stretch), typeof(double), values, Expression.Constant(0), rows)))
            .ToArray();
        var squares = hold(Expression.Constant(0.0));
        var loop = data.AllRows
            ? AllAtOnce(hold(Expression.Constant(0)))
            : Emit.For(rows, row => model(index => Cell(index, row), prediction => Record(row, prediction)));
        return Expression.Block(loop, squares);

        Operand Cell(int index, Expression row)
        {
            var number = Emit.OnElements(nameof(Elements.GetWithin), typeof(double), columns[index], row);
            return Texts(data, index) is { } texts ? Arrays.Get(texts, Expression.Convert(number, typeof(int))) : Operand.Of(number);
        }

        // Too many outputs, or too few, are an error for PowerShell to report.
        Expression AllAtOnce(Expression row) => Emit.Steps(
            model(Whole, prediction => Operand.Of(prediction).Let(held => Emit.Steps(
                Emit.Require(Expression.LessThan(row, rows)), Record(row, held.Code), Expression.PreIncrementAssign(row)))),
            Emit.Require(Expression.Equal(row, rows)));

        Operand Whole(int index)
        {
            if (Texts(data, index) is not { } texts)
            {
                return new(columns[index], ArrayShape.Typed(typeof(double)) with { IsShared = true });
            }

            var place = Expression.Constant(index);
            var cells = Expression.Call(fit, nameof(FitData.Cells), null, place, Expression.ArrayIndex(table, place), rows);
            return texts with { Code = Emit.OnElements(nameof(Elements.OfKnown), typeof(object), cells) };
        }

        Expression Record(Expression row, Expression prediction) => Operand.Of(prediction).Let(held => Expression.IfThenElse(
            isScoring,
            Expression.Assign(squares, Expression.Call(fit, nameof(FitData.AddSquaredResidual), null, squares, row, held.Code, residuals)),
            Expression.Assign(Expression.ArrayAccess(predictions, row), held.Code)));
    }

    private static Operand? Texts(FitData data, int index) =>
        data.Texts.TryGetValue(data.ColumnNames[index], out var texts) ? Captures.Of(texts.ToArray<object>()) : null;
}
