#ifndef COEVO_VERDICT_H
#define COEVO_VERDICT_H

#endif
