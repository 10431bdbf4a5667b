"""Generate the forward shaders of the `gl` peer, from the equations of docs/lighting.md."""
import math

from scene import Data

VERTEX = """#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform mat4 viewProjection, model;
out vec3 P, smoothNormal;
void main() {
    vec4 world = model * vec4(position, 1.0);
    P = world.xyz;
    smoothNormal = mat3(model) * normal;  // scales are uniform
    gl_Position = viewProjection * world;
}
"""

FRAGMENT = """#version 330 core
in vec3 P, smoothNormal;
out vec4 pixel;
uniform vec3 eye, Kd, Ks;
uniform float shininess;
vec3 N, V;
vec3 shade(vec3 L, vec3 color) {
    float facing = dot(N, L);
    float s = pow(max(dot(N, normalize(L + V)), 0.0), shininess);
    return color * (Kd * max(facing, 0.0) + Ks * (facing > 0.0 ? s : 0.0));
}
vec3 point(vec3 position, vec3 color) {
    vec3 to = position - P;
    return shade(normalize(to), color / max(dot(to, to), 0.0001));
}
vec3 ranged(vec3 position, vec3 color, float inverseRange2) {
    vec3 to = position - P;
    float x = dot(to, to) * inverseRange2, window = clamp(1.0 - x * x, 0.0, 1.0);
    return point(position, color * (window * window));
}
float cone(vec3 position, vec3 direction, float inner, float outer) {
    float t = clamp((dot(normalize(P - position), direction) - outer) / (inner - outer), 0.0, 1.0);
    return (t * t) * (t * t);
}
%s
void main() {
    N = normalize(smoothNormal);
    V = normalize(eye - P);
    vec3 sum = %s * Kd;
    %s
    pixel = vec4(sum, 1.0);
}
"""


def vec3(v: list[float]) -> str:
    return "vec3({:.9g}, {:.9g}, {:.9g})".format(*v)


def call(light: Data, index: int) -> str:
    """One light's term. places[i] is (position, 1 / range^2); colors[i] is (colour, unused)."""
    position, color = vec3(light["position"]), vec3(light["color"])
    reach = f"{(light['range'] or math.inf) ** -2:e}"
    if light["dynamic"]:
        position, color, reach = (
            f"places[{index}].xyz",
            f"colors[{index}].rgb",
            f"places[{index}].w",
        )
    if light["type"] == "directional":
        return f"shade(-{vec3(light['direction'])}, {color})"
    if light["type"] == "spot":
        cosines = f"{math.cos(light['inner'])}, {math.cos(light['outer'])}"
        color += f" * cone({position}, {vec3(light['direction'])}, {cosines})"
    return (
        f"ranged({position}, {color}, {reach})" if light["range"] else f"point({position}, {color})"
    )


def unrolled(scene: Data) -> Data:
    lights = scene["lights"]
    count = len(lights) if any(light["dynamic"] for light in lights) else 0
    uniforms = f"uniform vec4 places[{count}], colors[{count}];" if count else ""
    calls = "\n    ".join(f"sum += {call(light, i)};" for i, light in enumerate(lights))
    return {
        "vertex": VERTEX,
        "fragment": FRAGMENT % (uniforms, vec3(scene["ambient"]), calls),
        "loop": False,
        "uploaded": count,
    }


def looped(scene: Data) -> Data:
    count = len(scene["lights"])
    if any(light["type"] != "point" for light in scene["lights"]):
        raise ValueError("the loop shader takes point lights only")
    blocks = (
        f"layout(std140) uniform Places {{ vec4 places[{count}]; }};\n"
        f"layout(std140) uniform Colors {{ vec4 colors[{count}]; }};"
    )
    loop = f"for (int i = 0; i < {count}; i++) "
    loop += "sum += ranged(places[i].xyz, colors[i].rgb, places[i].w);"
    return {
        "vertex": VERTEX,
        "fragment": FRAGMENT % (blocks, vec3(scene["ambient"]), loop),
        "loop": True,
        "uploaded": count,
    }
