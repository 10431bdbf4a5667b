// For lavapipe only; interface/varyings.glsl has the plain form.
//
// It corrects the perspective of a centroid varying with the w of the pixel's centre. v_position.w
// was written as 1, so it shows by how much that is off.

#define at_centroid(value) ((value) / v_position.w)
