#ifndef COEVO_FOLDING_H
#define COEVO_FOLDING_H

#endif
