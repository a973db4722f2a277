using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwinkleGa.Packing;

/// <summary>A problem's variables as JSON, under the names of New-GaVariable's parameters.</summary>
internal static class SpaceJson
{
    public static JsonArray Pack(SearchSpace space, Func<Variable, ValuePacker> packerFor) => [.. space.Variables.Select(variable => Pack(variable, packerFor(variable)))];

    public static SearchSpace Unpack(JsonElement variables, ValueUnpacker unpacker) => new([.. variables.EnumerateArray().Select(variable => UnpackOne(variable, unpacker))]);

    private static JsonObject Pack(Variable variable, ValuePacker packer)
    {
        (string Name, JsonNode? Value)[] fields = variable.Choice is { } choices
            ? [("Choice", new JsonArray([.. choices.Select(packer.Pack)]))]
            :
            [
                ("LowerBound", packer.Pack(variable.LowerBound)), ("UpperBound", packer.Pack(variable.UpperBound)), ("Integer", variable.Integer ? true : null),
                ("Step", variable.Step), ("LogScale", variable.LogScale ? true : null), ("Dimension", variable.Dimension),
            ];
        return new(fields.Prepend(("Name", variable.Name)).Where(field => field.Item2 is not null).Select(field => KeyValuePair.Create(field.Item1, field.Item2)));
    }

    private static Variable UnpackOne(JsonElement packed, ValueUnpacker unpacker)
    {
        var name = packed.GetProperty("Name").GetString()!;
        return Optional("Choice") is { } choices
            ? new Variable(name, [.. choices.EnumerateArray().Select(unpacker.Unpack)])
            : new Variable(name, Bound("LowerBound"), Bound("UpperBound"),
                new NumberScale(Optional("Integer") is not null, Optional("Step")?.GetDouble(), Optional("LogScale") is not null), Optional("Dimension")?.GetInt32());

        JsonElement? Optional(string field) => packed.TryGetProperty(field, out var value) ? value : null;

        double[] Bound(string field) => packed.GetProperty(field) is { ValueKind: JsonValueKind.Array } each
            ? [.. each.EnumerateArray().Select(number => number.GetDouble())]
            : [packed.GetProperty(field).GetDouble()];
    }
}
