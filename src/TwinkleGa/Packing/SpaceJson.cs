using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwinkleGa.Packing;

/// <summary>A problem's variables as JSON, under the names of New-GaVariable's parameters.</summary>
internal static class SpaceJson
{
    public static JsonArray Pack(SearchSpace space, Func<Variable, ValuePacker> packerFor) =>
        [.. space.Variables.Select(variable => Pack(variable, packerFor(variable)))];

    public static SearchSpace Unpack(JsonElement variables, ValueUnpacker unpacker) =>
        new([.. variables.EnumerateArray().Select(variable => UnpackOne(variable, unpacker))]);

    // A journal's fingerprint hashes this JSON, so the fields keep their order.
    private static JsonObject Pack(Variable variable, ValuePacker packer)
    {
        var packed = new JsonObject { ["Name"] = variable.Name };
        if (variable.Choice is { } choices)
        {
            packed["Choice"] = new JsonArray([.. choices.Select(packer.Pack)]);
            return packed;
        }

        AddIfGiven("LowerBound", packer.Pack(variable.LowerBound));
        AddIfGiven("UpperBound", packer.Pack(variable.UpperBound));
        AddIfGiven("Integer", variable.Integer ? true : null);
        AddIfGiven("Step", variable.Step);
        AddIfGiven("LogScale", variable.LogScale ? true : null);
        AddIfGiven("Dimension", variable.Dimension);
        return packed;

        void AddIfGiven(string field, JsonNode? value)
        {
            if (value is not null)
            {
                packed[field] = value;
            }
        }
    }

    private static Variable UnpackOne(JsonElement packed, ValueUnpacker unpacker)
    {
        var name = packed.GetProperty("Name").GetString()!;
        if (Optional("Choice") is { } choices)
        {
            return new Variable(name, [.. choices.EnumerateArray().Select(unpacker.Unpack)]);
        }

        var scale = new NumberScale(Optional("Integer") is not null, Optional("Step")?.GetDouble(), Optional("LogScale") is not null);
        return new Variable(name, Bound("LowerBound"), Bound("UpperBound"), scale, Optional("Dimension")?.GetInt32());

        JsonElement? Optional(string field) => packed.TryGetProperty(field, out var value) ? value : null;

        double[] Bound(string field) => packed.GetProperty(field) is { ValueKind: JsonValueKind.Array } each
            ? [.. each.EnumerateArray().Select(number => number.GetDouble())]
            : [packed.GetProperty(field).GetDouble()];
    }
}
