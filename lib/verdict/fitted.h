/* fitted.h: the fitted numbers of the verdict, for null.c. Do not edit.
 *
 * Made by `tools/train/train.py DATA`, with PyTorch 1.13.0a0, from these folders (and the start of
 * their SHA-256): psicov/aln (259c418fed0e72e0), psicov/pdb (eb76a436444cb011), ribosome/families
 * (248a680eb92f14f2), enzymes (0625f1fc439bd01a), mitochondria/families (b097a65bf5d2db25). The
 * default's law is from 500 pairs of families, or of stretches of them, that belong to different
 * complexes, and 96 simulated on a tree; each other's from 100 of the first kind. No pair that
 * binds was used.
 */
/* clang-format off */
static const struct law LAWS[CV_RECIPES] = {
    [CV_RECIPE_DEFAULT] = {
        {1.1450, 0.9928, 0.0408, 0.0267},
        {-2.2308, 1.2721, -0.0566, 0.0652},
        0.0500},
    [CV_RECIPE_PAPER] = {
        {1.1369, 1.0504, 0.0371, 0.0078},
        {-2.2995, 1.2719, -0.0627, 0.0650},
        0.0500},
    [CV_RECIPE_GAUSSIAN] = {
        {1.2474, 1.0713, 0.0230, 0.0599},
        {-2.0714, 1.2720, -0.0592, 0.0749},
        0.0500},
    [CV_RECIPE_GAUSSIAN_DI] = {
        {1.5499, 1.7959, 0.0508, 0.0443},
        {-1.6949, 1.2707, -0.0616, 0.0740},
        0.0500},
};
